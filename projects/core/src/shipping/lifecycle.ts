import { nodeProcess } from '../base/node-process';

/** The moments at which a sink with waiting entries must act. */
export interface Lifecycle {
  /** The page was hidden or is going away. */
  onHide(): void;
  /** After that, if it is going away. It may still come back from the back cache. */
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

/** Apps log from their own handlers of the same events, which may run after ours. */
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
  // After all have had their turn, since a wrapper's may be to give a sink one more entry.
  for (const watcher of [...watchers]) watcher.onGone?.();
}

const onExit = (): void => [...watchers].forEach((watcher) => watcher.onExit());

/** Whether an entry logged now may be the page's last. */
export const isLeaving = (): boolean => hasGone || performance.now() - hiddenAt < HIDING_MS;

export const isGone = (): boolean => hasGone;

/** Resolves as the page goes away, or at once if it is going. */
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

/** The listeners go with the last sink. */
export function stopWatching(watcher: Lifecycle): void {
  if (!watchers.delete(watcher) || watchers.size) return;
  for (const type of PAGE_EVENTS) globalThis.removeEventListener?.(type, onPageEvent, true);
  nodeProcess()?.off?.('beforeExit', onExit);
}
