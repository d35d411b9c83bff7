// Which pages are still there. What a page has stored is its own to send, until it has gone.
import { noop } from '../../base/noop';

const PREFIX = 'trueline.v1.alive.';

/** Without locks, a page says now and then that it is there. A hidden page's timers may run only once a minute. */
const BEAT_MS = 10_000;
const SILENT_FOR_GOOD_MS = 90_000;

/** The browser frees a lock when its page goes, also in a crash. It has them only over HTTPS, and Safari from 15.2. */
const locksOf = (): LockManager | undefined => Reflect.get(globalThis.navigator ?? {}, 'locks');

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

function beat(key: string): () => void {
  function attempt(use: () => void): void {
    try {
      use();
    } catch {
      // Others may then send our entries too, with the same ids.
    }
  }
  const write = (): void => attempt(() => localStorage.setItem(key, `${Date.now()}`));
  const timer = setInterval(write, BEAT_MS);
  write();
  return () => {
    clearInterval(timer);
    attempt(() => localStorage.removeItem(key));
  };
}

function isBeating(key: string): boolean {
  try {
    const isRecent = Date.now() - Number(localStorage.getItem(key)) < SILENT_FOR_GOOD_MS;
    if (!isRecent) localStorage.removeItem(key);
    return isRecent;
  } catch {
    return false;
  }
}

/** Resolves, once others can tell that `owner` is there, to the function that ends that. */
export async function announce(owner: string): Promise<() => void> {
  const locks = locksOf();
  return (locks && (await holdLock(locks, PREFIX + owner).catch(noop))) || beat(PREFIX + owner);
}

/** Those of the owners that have gone. */
export async function absentOf(owners: readonly string[]): Promise<string[]> {
  const locks = locksOf();
  const held = (locks && (await heldLocks(locks).catch(noop))) || [];
  return owners.filter((owner) => !held.includes(PREFIX + owner) && !isBeating(PREFIX + owner));
}
