// Tracks which pages are still open. A page's stored entries may be taken over only after it has closed.

const PREFIX = 'trueline.v1.alive.';

/** Without Web Locks, a page writes a heartbeat. A hidden page's timers may run only once a minute. */
const HEARTBEAT_MS = 10_000;
const HEARTBEAT_TIMEOUT_MS = 90_000;

/** The browser frees a page's locks even in a crash. Web Locks need HTTPS, and Safari 15.2 or later. */
const lockManager = (): LockManager | undefined => Reflect.get(globalThis.navigator ?? {}, 'locks');

/* eslint-disable tscompat/tscompat */
/** Resolves to the function that releases the lock, or to `undefined` if locks are blocked. */
function holdLock(locks: LockManager, name: string): Promise<(() => void) | undefined> {
  return new Promise((resolve) => {
    locks.request(name, () => new Promise<void>((release) => resolve(release))).catch(() => resolve(undefined));
  });
}

async function heldLocks(): Promise<(string | undefined)[]> {
  const snapshot = await lockManager()
    ?.query()
    .catch(() => undefined);
  return snapshot?.held?.map(({ name }) => name) ?? [];
}
/* eslint-enable tscompat/tscompat */

/** If storage is blocked, other pages may send this page's entries too. The duplicates have the same ids. */
function withStorage<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return work(localStorage);
  } catch {
    return undefined;
  }
}

function startHeartbeat(key: string): () => void {
  const write = (): void => withStorage((storage) => storage.setItem(key, `${Date.now()}`));
  const timer = setInterval(write, HEARTBEAT_MS);
  write();
  return () => {
    clearInterval(timer);
    withStorage((storage) => storage.removeItem(key));
  };
}

const hasHeartbeat = (key: string): boolean | undefined =>
  withStorage((storage) => {
    const isRecent = Date.now() - Number(storage.getItem(key)) < HEARTBEAT_TIMEOUT_MS;
    if (!isRecent) storage.removeItem(key);
    return isRecent;
  });

/** Shows other pages that `owner` is open. Resolves to the function that removes the mark. */
export async function markPresent(owner: string): Promise<() => void> {
  const locks = lockManager();
  return (locks && (await holdLock(locks, PREFIX + owner))) || startHeartbeat(PREFIX + owner);
}

/** Returns the owners whose pages have closed. */
export async function findClosed(owners: readonly string[]): Promise<string[]> {
  const held = await heldLocks();
  return owners.filter((owner) => !held.includes(PREFIX + owner) && !hasHeartbeat(PREFIX + owner));
}
