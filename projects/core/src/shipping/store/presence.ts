// Tracks which pages are still open. A page's stored entries may be taken over only after it has closed.
import { attempt } from '../../base/attempt';
import { noop } from '../../base/noop';

const PREFIX = 'trueline.v1.alive.';

/** Without Web Locks, a page writes a heartbeat. A hidden page's timers may run only once a minute. */
const HEARTBEAT_MS = 10_000;
const HEARTBEAT_TIMEOUT_MS = 90_000;

/** The browser frees a page's locks even in a crash. Web Locks need HTTPS, and Safari 15.2 or later. */
const lockManager = (): LockManager | undefined => Reflect.get(globalThis.navigator ?? {}, 'locks');

/* eslint-disable tscompat/tscompat */
function holdLock(locks: LockManager, name: string): Promise<() => void> {
  return new Promise((resolve, reject) => {
    locks.request(name, () => new Promise<void>((release) => resolve(release))).catch(reject);
  });
}

async function heldLocks(locks: LockManager): Promise<(string | undefined)[]> {
  const { held = [] } = await locks.query();
  return held.map(({ name }) => name);
}
/* eslint-enable tscompat/tscompat */

/** If storage is blocked, other pages may send this page's entries too. The duplicates have the same ids. */
function startHeartbeat(key: string): () => void {
  const write = (): void => attempt(() => localStorage.setItem(key, `${Date.now()}`));
  const timer = setInterval(write, HEARTBEAT_MS);
  write();
  return () => {
    clearInterval(timer);
    attempt(() => localStorage.removeItem(key));
  };
}

function hasHeartbeat(key: string): boolean {
  const isRecent = attempt(() => Date.now() - Number(localStorage.getItem(key)) < HEARTBEAT_TIMEOUT_MS);
  if (isRecent === false) attempt(() => localStorage.removeItem(key));
  return !!isRecent;
}

/** Shows other pages that `owner` is open. Resolves to the function that removes the mark. */
export async function markPresent(owner: string): Promise<() => void> {
  const locks = lockManager();
  return (locks && (await holdLock(locks, PREFIX + owner).catch(noop))) || startHeartbeat(PREFIX + owner);
}

/** Returns the owners whose pages have closed. */
export async function findClosed(owners: readonly string[]): Promise<string[]> {
  const locks = lockManager();
  const held = (locks && (await heldLocks(locks).catch(noop))) || [];
  return owners.filter((owner) => !held.includes(PREFIX + owner) && !hasHeartbeat(PREFIX + owner));
}
