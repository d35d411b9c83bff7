import { outsideZone } from '../base/outside-zone';
import type { Entry } from '../model/entry';
import { Rank } from '../model/level';
import type { Sink } from '../model/sink';
import { Delivery } from './delivery';
import { keepContext } from './home-context';
import { loadId, sinkId } from './ids';
import type { ShippingStats } from './ledger';
import { LeftBehind } from './left-behind';
import { isGone, isLeaving, startWatching, stopWatching, type Lifecycle } from './lifecycle';
import { Persistence } from './persistence';
import type { Protocol } from './protocol';
import type { Item } from './queue';
import { createReporter } from './reporter';
import { hasNoAddress, withDefaults, type ShippingOptions } from './shipping-options';

/** A sink that posts batches to a server. */
export interface ShippingSink extends Sink {
  /**
   * Sends now. Resolves to `true` once all that was logged before is delivered; to `false` if the
   * server cannot take it now, or if anything was dropped since the last flush.
   */
  flush(): Promise<boolean>;
  /** Flushes, and lets go of the page or process until it is given another entry. */
  close(): Promise<boolean>;
  stats(): ShippingStats;
}

/** An error asks for the headers again, but a storm of them no more often than this. */
const WARM_UP_PAUSE_MS = 1000;

/** Ties a delivery to the logging calls, and to the life of the page or process. */
export function createShippingSink(options: ShippingOptions, protocol: Protocol): ShippingSink {
  const { report, isReporting } = createReporter(options);
  const settings = withDefaults(options);
  const { maxAge } = settings;
  const id = sinkId(protocol.name, options.url);
  const delivery = new Delivery(settings, protocol, report);
  const persistence = maxAge ? new Persistence(delivery, id, maxAge, report) : undefined;
  const leftBehind = globalThis.document && new LeftBehind(id);
  const isUnaddressed = hasNoAddress(options);
  const atHome = keepContext();
  // Now, because Next.js lets no page that it prerenders draw a random number.
  loadId();
  let isSendScheduled = false;
  let isHidden = false;
  let givenAtExit = 0;
  let warmedAt = -Infinity;

  const flushNow = (): Promise<boolean> => outsideZone(() => atHome(() => delivery.flush()));
  const flush = (): Promise<boolean> => (persistence ? persistence.ready.then(flushNow) : flushNow());

  async function flushAtExit(): Promise<void> {
    // Sending gives the process work, after which it asks again.
    if (givenAtExit === delivery.ledger.given || !delivery.waiting) return;
    givenAtExit = delivery.ledger.given;
    await flush();
    if (delivery.waiting) report(`${delivery.waiting} entries could not be delivered before the exit`);
  }

  function noteWhatIsLeft(): void {
    const unsent = persistence?.isKeeping ? 0 : delivery.unsent;
    leftBehind?.note(isHidden ? unsent + delivery.untoldDrops : 0, isGone());
  }

  function leave(): void {
    isHidden = true;
    delivery.sendLast();
    noteWhatIsLeft();
  }

  const lifecycle: Lifecycle = {
    onHide: leave,
    onGone: () => persistence?.stop(),
    onShow() {
      isHidden = false;
      noteWhatIsLeft();
      persistence?.start();
    },
    onOnline() {
      delivery.send();
      persistence?.lookNow();
    },
    onExit: flushAtExit,
  };

  delivery.onRequest = noteWhatIsLeft;
  delivery.onSettled = (items) => {
    persistence?.forget(items);
    noteWhatIsLeft();
  };

  /** In a microtask: never during the logging call. */
  function sendSoon(): void {
    if (isSendScheduled) return;
    isSendScheduled = true;
    void Promise.resolve().then(() => {
      isSendScheduled = false;
      if (isLeaving()) leave();
      else delivery.send();
    });
  }

  function warmUpFor({ level }: Entry): void {
    const isDue = Rank[level] >= Rank.error && performance.now() - warmedAt > WARM_UP_PAUSE_MS;
    if (!globalThis.document || (delivery.waiting && !isDue)) return;
    warmedAt = performance.now();
    delivery.headers.warmUp();
  }

  function take(entry: Entry): void {
    warmUpFor(entry);
    // In the caller's context, which holds its trace.
    const item = delivery.toItem(entry);
    atHome(() => enqueue(item));
  }

  function enqueue(item: Item): void {
    persistence?.keep(item);
    delivery.add([item]);
    startWatching(lifecycle);
    if (!isGone()) persistence?.start();
    if (isLeaving() || delivery.isBatchReady) sendSoon();
    else delivery.sendLater();
  }

  /** One configuration may serve the browser and server rendering, and must not fail on either. */
  function drop(): void {
    const { ledger } = delivery;
    if (!ledger.dropped)
      report('A relative URL leads nowhere outside a page, so entries are dropped here. Give a whole one');
    ledger.given++;
    ledger.dropped++;
  }

  function sink(entry: Entry): void {
    // Shipping what `onError` logs would fail in the same way, and so on without end.
    if (!isReporting()) outsideZone(() => (isUnaddressed ? drop() : take(entry)));
  }

  async function close(): Promise<boolean> {
    const isDelivered = await flush();
    if (!delivery.waiting) {
      stopWatching(lifecycle);
      persistence?.stop();
    }
    return isDelivered;
  }

  function startInPage(): void {
    // From the start, or the first entry could come too late to hear that the page is going.
    startWatching(lifecycle);
    persistence?.start();
    const lost = leftBehind?.take();
    if (!lost) return;
    delivery.announce(lost, 'an earlier page closed before it could send them');
    delivery.sendLater();
  }

  if (globalThis.document) outsideZone(startInPage);
  return Object.assign(sink, { flush, close, stats: () => delivery.ledger.stats() });
}
