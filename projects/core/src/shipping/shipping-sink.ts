import { warn } from '../base/guard';
import { outsideZone } from '../base/outside-zone';
import type { Entry } from '../model/entry';
import type { Sink } from '../model/sink';
import { createDelivery } from './delivery';
import { loadId } from './ids';
import { startWatching, stopWatching, type Watcher } from './lifecycle';
import { saveUnsentCount, takeUnsentCount } from './local-storage';
import type { Protocol } from './protocol';
import { countEntries, type Item } from './queue';
import { hasUnresolvableUrl, withDefaults, type ShippingOptions } from './shipping-options';
import type { StoredQueue } from './store/stored-queue';

/**
 * What became of a sink's entries. Each is in exactly one count, unless another page has taken it over from storage.
 */
export interface ShippingStats {
  /** Accepted by the server. */
  readonly delivered: number;
  /** Queued, or being sent. */
  readonly pending: number;
  /** Lost because the queue was full, the server refused them, they passed `maxAge`, or `discard()` was called. */
  readonly dropped: number;
}

/** A sink that posts batches to a server. */
export interface ShippingSink extends Sink {
  /**
   * Sends the queue now. Resolves to `true` once everything logged before the call is delivered. Resolves to `false` if
   * the server cannot accept entries now, or if any were dropped since the last flush.
   */
  flush(): Promise<boolean>;
  /** Flushes. If nothing is left, the sink stops listening to the page or process until it gets another entry. */
  close(): Promise<boolean>;
  /**
   * Aborts the sink's requests, empties its queue and its storage, and counts those entries as dropped. Entries that are
   * logged later are shipped as usual. Resolves to `false` if the storage could not be emptied.
   */
  discard(): Promise<boolean>;
  /** Returns how many entries are delivered, pending and dropped. */
  stats(): ShippingStats;
}

/** For each sink, what `discard` calls so that its wrappers drop the entries that they hold back. */
const discardListeners = /* @__PURE__ */ new WeakMap<Sink, (() => void)[]>();

/** Calls `listener` on each `discard` of the shipping sink inside `wrapper`, through any number of wrappers. */
export function followDiscard(wrapper: Sink, inner: Sink, listener: () => void): void {
  const listeners = discardListeners.get(inner) ?? [];
  listeners.push(listener);
  discardListeners.set(wrapper, listeners);
}

/** Bounds the warnings, because a server can give a new reason each time. */
const MAX_WARNINGS = 10;

type Run = <T>(work: () => T) => T;

/**
 * Returns a function that runs work outside zone.js, and in the current async context. A timer keeps the context that
 * started it, and Next.js fails every `fetch` in the context of a finished prerender.
 */
function captureContext(): Run {
  // Next.js makes `AsyncLocalStorage` a global.
  const run = (globalThis as { AsyncLocalStorage?: { snapshot?(): Run } }).AsyncLocalStorage?.snapshot?.();
  return (work) => outsideZone(() => (run ? run(work) : work()));
}

/** Connects a delivery to the logging calls, to storage, and to the lifecycle of the page or process. */
export function createShippingSink(options: ShippingOptions, protocol: Protocol): ShippingSink {
  const settings = withDefaults(options, protocol.name);
  const { id, pageId, url, persist, onError } = settings;
  const inOwnContext = captureContext();
  const delivery = inOwnContext(() => createDelivery(settings, protocol, report, onProgress));
  const { counts } = delivery;
  const isUrlUnusable = hasUnresolvableUrl(options);
  const warned = new Set<string>();
  const listeners: (() => void)[] = [];
  let store: StoredQueue | undefined;
  let storeLoaded: Promise<void> | undefined;
  let isReporting = false;
  let isHidden = false;
  let hasNewEntries = false;
  let droppedAtLastFlush = 0;
  // Create the id now, because Next.js forbids random numbers while it prerenders a page.
  loadId();

  function callOnError(error: Error): unknown {
    if (!onError) throw error;
    isReporting = true;
    try {
      return onError(error);
    } finally {
      isReporting = false;
    }
  }

  /** Tells `onError`. If that is missing or fails, warns in the console once for each reason. */
  function report(reason: string, cause?: unknown): void {
    const error = Error(`trueline: ${reason} (${url.replace(/\?.*/, '')}).`, { cause });
    Promise.resolve(error)
      .then(callOnError)
      .catch(() => {
        if (warned.has(reason) || warned.size >= MAX_WARNINGS) return;
        warned.add(reason);
        warn(error.message);
      });
  }

  function onProgress(settled: readonly Item[]): void {
    store?.forget(settled);
    if (isHidden) saveUnsentCount(id, pageId, delivery.countUnsent(store?.isStoring));
  }

  async function flush(): Promise<boolean> {
    const droppedBefore = droppedAtLastFlush;
    if (storeLoaded) await storeLoaded.then(() => store?.ready);
    const isDone = await inOwnContext(delivery.flush);
    droppedAtLastFlush = counts.dropped;
    return isDone && counts.dropped === droppedBefore;
  }

  async function flushAtExit(): Promise<void> {
    // Sending keeps the process alive, so `beforeExit` fires again. Flush again only if there are new entries.
    if (!hasNewEntries) return;
    hasNewEntries = false;
    await flush();
    const { pending } = stats();
    if (pending) report(`${countEntries(pending)} could not be delivered before the exit`);
  }

  const watcher: Watcher = (event) => {
    if (event === 'exit') return void flushAtExit();
    if (event === 'online') return delivery.sendNext();
    isHidden = event === 'hide';
    if (isHidden) delivery.sendBeforeLeaving();
    else saveUnsentCount(id, pageId, 0);
  };

  function start(): void {
    startWatching(watcher);
    if (!persist) return;
    storeLoaded ??= import('./store/stored-queue').then(
      ({ StoredQueue }) => {
        store = new StoredQueue(settings, delivery, report);
      },
      (cause) => report('The code for persist did not load', cause),
    );
  }

  function stopIfIdle(): void {
    if (stats().pending) return;
    stopWatching(watcher);
    store?.stop();
  }

  function sink(entry: Entry): void {
    // Entries that `onError` logs are skipped. Shipping them would fail too, and call `onError` again without end.
    if (isReporting) return;
    // This does not throw, because one configuration may serve both the browser and server rendering.
    if (isUrlUnusable) {
      if (!counts.dropped) report('A relative URL needs a page, so entries were dropped');
      counts.dropped++;
      return;
    }
    // Encode in the caller's zone and async context, which hold the current trace.
    const item = delivery.encode(entry);
    hasNewEntries = true;
    inOwnContext(() => {
      start();
      store?.keep(item);
      delivery.add([item]);
    });
  }

  async function close(): Promise<boolean> {
    const isDelivered = await flush();
    stopIfIdle();
    return isDelivered;
  }

  async function discard(): Promise<boolean> {
    for (const listener of listeners) listener();
    delivery.discard();
    if (!store) await storeLoaded;
    const isEmptied = await store?.discard();
    stopIfIdle();
    return isEmptied ?? !storeLoaded;
  }

  function stats(): ShippingStats {
    return { delivered: counts.delivered, pending: delivery.pending().length, dropped: counts.dropped };
  }

  function startInPage(): void {
    // Listen from the start. The first entry may be logged after `pagehide` has fired.
    start();
    const lost = takeUnsentCount(id);
    if (!lost) return;
    delivery.reportLost(lost, 'an earlier page closed');
    delivery.add([]);
  }

  if (globalThis.document) outsideZone(startInPage);
  discardListeners.set(sink, listeners);
  return Object.assign(sink, { flush, close, discard: () => inOwnContext(discard), stats });
}
