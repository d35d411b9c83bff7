import { nodeProcess } from '../base/node-process';

/** The moments at which a sink with waiting entries must act. */
export interface Lifecycle {
  /** The page was hidden or is closing. */
  onHide(): void;
  /** Follows `onHide` if the page is closing. The page may still return from the back/forward cache. */
  onGone?(): void;
  onShow?(): void;
  onOnline?(): void;
  /** Node has nothing left to do. */
  onExit(): void;
}

const watchers = /* @__PURE__ */ new Set<Lifecycle>();
let hiddenAt = -Infinity;
let hasGone = false;
const goneListeners = /* @__PURE__ */ new Set<() => void>();

/** How long a page counts as leaving after it is hidden. The app's own handlers may run after ours, and log. */
const HIDING_MS = 100;

function onPageEvent({ type }: Event): void {
  if (type === 'pageshow' || type === 'pagehide') hasGone = type === 'pagehide';
  const hides = type === 'pagehide' || (type === 'visibilitychange' && document.visibilityState === 'hidden');
  if (hides) hiddenAt = performance.now();
  for (const watcher of [...watchers]) {
    if (hides) watcher.onHide();
    else if (type === 'online') watcher.onOnline?.();
    else watcher.onShow?.();
  }
  if (type !== 'pagehide') return;
  for (const listener of goneListeners) listener();
  // This comes last, because a wrapper such as `throttle` may give its sink one more entry in `onHide`.
  for (const watcher of [...watchers]) watcher.onGone?.();
}

const onExit = (): void => [...watchers].forEach((watcher) => watcher.onExit());

/** Whether an entry logged now may be the page's last. */
export const isLeaving = (): boolean => hasGone || performance.now() - hiddenAt < HIDING_MS;

export const isGone = (): boolean => hasGone;

/** The promise resolves on `pagehide`, or at once if that has fired already. */
export function whenGone(): { readonly promise: Promise<void>; cancel(): void } {
  let listener: () => void;
  const promise = new Promise<void>((resolve) => {
    listener = resolve;
    if (hasGone) resolve();
    else goneListeners.add(listener);
  });
  return { promise, cancel: () => goneListeners.delete(listener) };
}

const PAGE_EVENTS = ['visibilitychange', 'pagehide', 'pageshow', 'online'];

/** One set of listeners serves all sinks. */
export function startWatching(watcher: Lifecycle): void {
  const isFirst = watchers.size === 0;
  watchers.add(watcher);
  if (!isFirst) return;
  for (const type of PAGE_EVENTS) globalThis.addEventListener?.(type, onPageEvent, true);
  nodeProcess()?.on?.('beforeExit', onExit);
}

/** Removes the listeners when the last watcher stops. */
export function stopWatching(watcher: Lifecycle): void {
  if (!watchers.delete(watcher) || watchers.size) return;
  for (const type of PAGE_EVENTS) globalThis.removeEventListener?.(type, onPageEvent, true);
  nodeProcess()?.off?.('beforeExit', onExit);
}
