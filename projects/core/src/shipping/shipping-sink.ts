import { outsideZone } from '../base/outside-zone';
import type { Entry } from '../model/entry';
import type { Sink } from '../model/sink';
import { Delivery } from './delivery';
import type { ShippingStats } from './ledger';
import { isLeaving, startWatching, stopWatching, type Lifecycle } from './lifecycle';
import type { Protocol } from './protocol';
import { createReporter } from './reporter';
import { withDefaults, type ShippingOptions } from './shipping-options';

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

/** Ties a delivery to the logging calls, and to the life of the page or process. */
export function createShippingSink(options: ShippingOptions, protocol: Protocol): ShippingSink {
  const { report, isReporting } = createReporter(options);
  const delivery = new Delivery(withDefaults(options), protocol, report);
  let isSendScheduled = false;
  let givenAtExit = 0;

  const flush = (): Promise<boolean> => outsideZone(() => delivery.flush());

  async function flushAtExit(): Promise<void> {
    // Sending gives the process work, after which it asks again.
    if (givenAtExit === delivery.ledger.given || !delivery.waiting) return;
    givenAtExit = delivery.ledger.given;
    await flush();
    if (delivery.waiting) report(`${delivery.waiting} entries could not be delivered before the exit`);
  }

  const lifecycle: Lifecycle = {
    onHide: () => delivery.sendLast(),
    onOnline: () => delivery.send(),
    onExit: flushAtExit,
  };

  /** In a microtask: never during the logging call. */
  function sendSoon(): void {
    if (isSendScheduled) return;
    isSendScheduled = true;
    void Promise.resolve().then(() => {
      isSendScheduled = false;
      if (isLeaving()) delivery.sendLast();
      else delivery.send();
    });
  }

  function take(entry: Entry): void {
    delivery.add(entry);
    startWatching(lifecycle);
    if (isLeaving() || delivery.isBatchReady) sendSoon();
    else delivery.sendLater();
  }

  function sink(entry: Entry): void {
    // Shipping what `onError` logs would fail in the same way, and so on without end.
    if (!isReporting()) outsideZone(() => take(entry));
  }

  async function close(): Promise<boolean> {
    const isDelivered = await flush();
    if (!delivery.waiting) stopWatching(lifecycle);
    return isDelivered;
  }

  // From the start, or the first entry could come too late to hear that the page is going.
  if (globalThis.document) outsideZone(() => startWatching(lifecycle));

  return Object.assign(sink, { flush, close, stats: () => delivery.ledger.stats() });
}
