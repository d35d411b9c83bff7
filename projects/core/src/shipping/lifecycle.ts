// Tells sinks when the page is hidden, shown or closed, when the network is back, and when Node is about to exit.
import { nodeProcess } from '../base/node-process';

/** `hide` also comes when the page is closing. `exit` means that Node has nothing left to do. */
export type Watcher = (event: 'hide' | 'show' | 'online' | 'exit') => void;

const PAGE_EVENTS = ['visibilitychange', 'pagehide', 'pageshow', 'online'];

/** How long a page counts as leaving after it is hidden. The app's own handlers may run after ours, and log. */
const HIDING_MS = 100;

/** A longer timer would overflow and fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

const watchers = /* @__PURE__ */ new Set<Watcher>();
let hiddenAt = -Infinity;
let hasClosed = false;

const notify: Watcher = (event) => [...watchers].forEach((watcher) => watcher(event));

const onExit = (): void => notify('exit');

function onPageEvent({ type }: Event): void {
  if (type === 'online') return notify(type);
  if (type !== 'visibilitychange') hasClosed = type === 'pagehide';
  if (!hasClosed && document.visibilityState !== 'hidden') return notify('show');
  hiddenAt = performance.now();
  notify('hide');
}

/** True after `pagehide`. The page may still return from the back/forward cache. */
export const isClosing = (): boolean => hasClosed;

/** Whether an entry logged now may be the page's last. */
export const isLeaving = (): boolean => hasClosed || performance.now() - hiddenAt < HIDING_MS;

/** One set of listeners serves all sinks. */
export function startWatching(watcher: Watcher): void {
  const isFirst = !watchers.size;
  watchers.add(watcher);
  if (!isFirst) return;
  for (const type of PAGE_EVENTS) globalThis.addEventListener?.(type, onPageEvent, true);
  nodeProcess()?.on?.('beforeExit', onExit);
}

/** Removes the listeners when the last watcher stops. */
export function stopWatching(watcher: Watcher): void {
  watchers.delete(watcher);
  if (watchers.size) return;
  for (const type of PAGE_EVENTS) globalThis.removeEventListener?.(type, onPageEvent, true);
  nodeProcess()?.off?.('beforeExit', onExit);
}

export type Timer = ReturnType<typeof setTimeout>;

/** A timer that does not hold a Node process open. */
export function startTimer(run: () => void, delay: number): Timer {
  const timer = setTimeout(run, Math.min(delay, MAX_TIMER_MS));
  (timer as { unref?(): void }).unref?.();
  return timer;
}
