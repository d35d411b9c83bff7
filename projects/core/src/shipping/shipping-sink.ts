import { outsideZone } from '../base/outside-zone';
import type { Entry } from '../model/entry';
import { Rank } from '../model/level';
import type { Sink } from '../model/sink';
import { captureAsyncContext } from './async-context';
import { Delivery } from './delivery';
import { loadId, sinkId } from './ids';
import { isGone, isLeaving, startWatching, stopWatching, type Lifecycle } from './lifecycle';
import { Persistence } from './persistence';
import type { Protocol } from './protocol';
import type { Item } from './queue';
import { createReporter } from './reporter';
import { hasUnresolvableUrl, withDefaults, type ShippingOptions } from './shipping-options';
import { UnsentCount } from './unsent-count';

/** Each entry that a shipping sink receives is in exactly one of these counts, unless another page takes it over. */
export interface ShippingStats {
  readonly delivered: number;
  /** Queued, or being sent. */
  readonly pending: number;
  /** Pushed out of a full queue, or refused by the server. */
  readonly dropped: number;
}

/** A sink that posts batches to a server. */
export interface ShippingSink extends Sink {
  /**
   * Sends now. Resolves to `true` once everything logged before the call is delivered. Resolves to `false` if the
   * server cannot accept entries now, or if any were dropped since the last flush.
   */
  flush(): Promise<boolean>;
  /** Flushes. If nothing is left, the sink stops listening to the page or process until it gets another entry. */
  close(): Promise<boolean>;
  stats(): ShippingStats;
}

/** Logging an error refreshes the headers, but at most once in this time. */
const PREFETCH_INTERVAL_MS = 1000;

/** Connects a delivery to the logging calls, and to the lifecycle of the page or process. */
export function createShippingSink(options: ShippingOptions, protocol: Protocol): ShippingSink {
  const { report, isReporting } = createReporter(options);
  const settings = withDefaults(options);
  const { maxAge } = settings;
  const id = sinkId(protocol.name, options.url);
  const delivery = new Delivery(settings, protocol, report);
  const persistence = maxAge ? new Persistence(delivery, id, maxAge, report) : undefined;
  const unsentCount = globalThis.document && new UnsentCount(id);
  const isUrlUnusable = hasUnresolvableUrl(options);
  const inSinkContext = captureAsyncContext();
  // Create the id now, because Next.js forbids random numbers while it prerenders a page.
  loadId();
  let isSendScheduled = false;
  let isHidden = false;
  let receivedAtExit = 0;
  let prefetchedAt = -Infinity;

  const flushNow = (): Promise<boolean> => outsideZone(() => inSinkContext(() => delivery.flush()));
  const flush = (): Promise<boolean> => (persistence ? persistence.ready.then(flushNow) : flushNow());

  async function flushAtExit(): Promise<void> {
    // Sending keeps the process alive, so `beforeExit` fires again. Flush again only if there are new entries.
    if (receivedAtExit === delivery.counters.received || !delivery.waiting) return;
    receivedAtExit = delivery.counters.received;
    await flush();
    if (delivery.waiting) report(`${delivery.waiting} entries could not be delivered before the exit`);
  }

  function saveUnsentCount(): void {
    const unsent = persistence?.store.isStoring ? 0 : delivery.unsent;
    unsentCount?.save(isHidden ? unsent + delivery.unreportedDrops : 0, isGone());
  }

  function sendBeforeLeaving(): void {
    isHidden = true;
    delivery.sendWithKeepalive();
    saveUnsentCount();
  }

  const lifecycle: Lifecycle = {
    onHide: sendBeforeLeaving,
    onGone: () => persistence?.stop(),
    onShow() {
      isHidden = false;
      saveUnsentCount();
      persistence?.start();
    },
    onOnline() {
      delivery.sendNext();
      persistence?.checkNow();
    },
    onExit: flushAtExit,
  };

  delivery.onRequest = saveUnsentCount;
  delivery.onSettled = (items) => {
    persistence?.store.forget(items);
    saveUnsentCount();
  };

  /** Sends in a microtask, so never during the logging call. */
  function sendSoon(): void {
    if (isSendScheduled) return;
    isSendScheduled = true;
    void Promise.resolve().then(() => {
      isSendScheduled = false;
      if (isLeaving()) sendBeforeLeaving();
      else delivery.sendNext();
    });
  }

  function prefetchHeaders({ level }: Entry): void {
    const isDue = Rank[level] >= Rank.error && performance.now() - prefetchedAt > PREFETCH_INTERVAL_MS;
    if (!globalThis.document || (delivery.waiting && !isDue)) return;
    prefetchedAt = performance.now();
    delivery.headers.prefetch();
  }

  function take(entry: Entry): void {
    prefetchHeaders(entry);
    // Encode in the caller's async context, which holds the current trace.
    const item = delivery.encoder.encode(entry);
    inSinkContext(() => enqueue(item));
  }

  function enqueue(item: Item): void {
    persistence?.store.keep(item);
    delivery.add([item]);
    startWatching(lifecycle);
    if (!isGone()) persistence?.start();
    if (isLeaving() || delivery.isBatchReady) sendSoon();
    else delivery.sendLater();
  }

  /** Does not throw, because one configuration may serve both the browser and server rendering. */
  function drop(): void {
    const { counters } = delivery;
    if (!counters.dropped)
      report('A relative URL leads nowhere outside a page, so entries are dropped here. Give a whole one');
    counters.received++;
    counters.dropped++;
  }

  function sink(entry: Entry): void {
    // Entries that `onError` logs are skipped. Shipping them would fail too, and call `onError` again without end.
    if (!isReporting()) outsideZone(() => (isUrlUnusable ? drop() : take(entry)));
  }

  async function close(): Promise<boolean> {
    const isDelivered = await flush();
    if (!delivery.waiting) {
      stopWatching(lifecycle);
      persistence?.stop();
    }
    return isDelivered;
  }

  function stats(): ShippingStats {
    const { received, delivered, dropped } = delivery.counters;
    return { delivered, pending: received - delivered - dropped, dropped };
  }

  function startInPage(): void {
    // Listen from the start. The first entry may be logged after `pagehide` has fired.
    startWatching(lifecycle);
    persistence?.start();
    const lost = unsentCount?.take();
    if (!lost) return;
    delivery.reportLost(lost, 'an earlier page closed before it could send them');
    delivery.sendLater();
  }

  if (globalThis.document) outsideZone(startInPage);
  return Object.assign(sink, { flush, close, stats });
}
