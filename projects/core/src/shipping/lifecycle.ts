import { nodeProcess } from '../base/node-process';

/** The moments at which a sink with waiting entries must act. */
export interface Lifecycle {
  /** The page was hidden or is going away. */
  onHide(): void;
  onOnline(): void;
  /** Node has nothing left to do. */
  onExit(): void;
}

const watchers = /* @__PURE__ */ new Set<Lifecycle>();
let hiddenAt = -Infinity;
let isGone = false;

/** Apps log from their own handlers of the same events, which may run after ours. */
const HIDING_MS = 100;

function onPageEvent({ type }: Event): void {
  if (type === 'pageshow' || type === 'pagehide') isGone = type === 'pagehide';
  const hides = type === 'pagehide' || (type === 'visibilitychange' && document.visibilityState === 'hidden');
  if (hides) hiddenAt = performance.now();
  for (const watcher of [...watchers]) {
    if (hides) watcher.onHide();
    else if (type === 'online') watcher.onOnline();
  }
}

const onExit = (): void => [...watchers].forEach((watcher) => watcher.onExit());

/** Whether an entry logged now may be the page's last. */
export const isLeaving = (): boolean => isGone || performance.now() - hiddenAt < HIDING_MS;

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
