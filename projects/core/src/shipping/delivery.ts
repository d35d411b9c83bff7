import { noop } from '../base/noop';
import { Backoff } from './backoff';
import { DropNotice } from './drop-notice';
import { Flushes } from './flushes';
import { HeaderSource } from './headers';
import { bytesOf, reserveKeepaliveBytes, takeKeepaliveBatches } from './keepalive';
import { RetryPolicy, type RetryDecision } from './retry-policy';
import { Encoder, type Protocol } from './protocol';
import { Queue, type SizeLimit, type Item } from './queue';
import type { Report } from './reporter';
import type { ShippingSettings } from './shipping-options';
import { createPost, type Post } from './transport';

interface ActiveRequest {
  /** The batch, without the drop notice. */
  readonly items: readonly Item[];
  readonly controller: AbortController;
  readonly keepalive: boolean;
  /** The `order` of the sink's newest item when the request was made. */
  readonly newestAtStart: number;
  /** False while the request waits for its headers. */
  hasStarted: boolean;
}

const QUEUE_FULL = 'the queue was full';

/** Moves a sink's entries from its queue to the server. */
export class Delivery {
  readonly counters = { received: 0, delivered: 0, dropped: 0 };
  readonly encoder: Encoder;
  readonly headers: HeaderSource;
  /** Called with the items that have been delivered or dropped. */
  onSettled: (items: readonly Item[]) => void = noop;
  /** Called when a request starts. */
  onRequest: () => void = noop;
  readonly #queue = new Queue();
  readonly #requests = new Set<ActiveRequest>();
  readonly #flushes = new Flushes(this.counters);
  readonly #notice = new DropNotice();
  readonly #settings: ShippingSettings;
  readonly #report: Report;
  readonly #policy: RetryPolicy;
  readonly #backoff: Backoff;
  readonly #post: Post;
  readonly #requestOverhead: number;
  #wasNoticeLast = false;

  constructor(settings: ShippingSettings, protocol: Protocol, report: Report) {
    this.headers = new HeaderSource(settings.headers, report);
    this.#settings = settings;
    this.#report = report;
    this.encoder = new Encoder(protocol);
    this.#policy = new RetryPolicy(settings, protocol, report);
    this.#backoff = new Backoff(settings.retry, () => this.sendNext());
    this.#post = createPost(settings, protocol);
    this.#requestOverhead = protocol.requestOverhead ?? 0;
  }

  /** How many entries are in the queue. */
  get waiting(): number {
    return this.#queue.entries;
  }

  /** How many dropped entries have not been reported to the server. */
  get unreportedDrops(): number {
    return this.#notice.unreported;
  }

  /** How many entries would be lost if the page closed now. */
  get unsent(): number {
    const inFlight = [...this.#requests].filter(({ keepalive, hasStarted }) => !keepalive || !hasStarted);
    return inFlight.reduce((sum, { items }) => sum + items.length, this.#queue.entries);
  }

  /** Whether a full batch can be sent right now. */
  get isBatchReady(): boolean {
    return this.#isBatchFull() && !this.#requests.size && !this.#backoff.isBackingOff;
  }

  add(items: readonly Item[]): void {
    for (const item of items) this.#queue.add(item);
    this.counters.received += items.length;
    this.#keepWithinLimit();
  }

  /** Removes the queued items that another page has taken over. */
  removeTaken(isTaken: (item: Item) => boolean): void {
    this.counters.received -= this.#queue.remove(isTaken);
    this.#settleFlushes(false);
  }

  /** Reports, to `onError` and to the server, entries that were lost before they reached this queue. */
  reportLost(count: number, reason: string): void {
    this.#report(`${count} entries were dropped, because ${reason}`);
    this.#notice.count(count, reason);
  }

  /** Sends after the batch delay, unless a timer or a request will trigger a send anyway. */
  sendLater(): void {
    if (!this.#backoff.isWaiting && !this.#requests.size) this.#backoff.wait(this.#settings.batch.delay);
  }

  /** Sends one batch at a time, which keeps the order and spares a struggling server. */
  sendNext(): void {
    if (!this.#backoff.maySend) return this.#settleFlushes(true);
    if (this.#requests.size) return;
    this.#backoff.stopWaiting();
    const { entries, bytes } = this.#limit();
    // The drop notice counts against the batch limit. When the limit is tight, notices and entries take turns.
    const isTight = entries === 1 || bytes < this.#settings.batch.bytes;
    const isEntriesTurn = isTight && this.#wasNoticeLast && this.#queue.entries > 0;
    const notice = isEntriesTurn ? undefined : this.#notice.next(this.encoder);
    const items = notice && isTight ? [] : this.#queue.takeOldest({ entries: notice ? entries - 1 : entries, bytes });
    this.#wasNoticeLast = !!notice;
    if (items.length || notice) void this.#send(items, this.headers.fresh(), false, notice);
  }

  /** Sends the most severe entries in requests that outlive the page. */
  sendWithKeepalive(): void {
    if (!this.#backoff.maySend) return;
    this.#abortOrdinaryRequests();
    const batches = takeKeepaliveBatches(this.#queue, this.#limit(), this.#requestOverhead);
    if (!batches.length) return this.sendNext();
    const headers = this.headers.beforeLeaving();
    for (const items of batches) void this.#send(items, headers, true);
  }

  flush(): Promise<boolean> {
    const answer = this.#flushes.add(this.encoder.newest);
    this.sendNext();
    this.#settleFlushes(false);
    return answer;
  }

  async #send(items: readonly Item[], headers: Promise<Headers>, keepalive: boolean, notice?: Item): Promise<void> {
    const controller = new AbortController();
    const request: ActiveRequest = {
      items,
      controller,
      keepalive,
      newestAtStart: this.encoder.newest,
      hasStarted: false,
    };
    const releaseBytes = keepalive ? reserveKeepaliveBytes(bytesOf(items) + this.#requestOverhead) : noop;
    const sent = notice ? [...items, notice] : items;
    const start = performance.now();
    this.#requests.add(request);
    const onStart = (): void => {
      request.hasStarted = true;
      this.onRequest();
    };

    const result = await this.#post(sent, { headers, controller, keepalive, timeout: this.#policy.timeout, onStart });

    releaseBytes();
    const wasAborted = !this.#requests.delete(request);
    if (wasAborted) return;
    const decision = this.#policy.decide(result, { items: sent, keepalive, duration: performance.now() - start });
    if (notice && !decision.toRetry.includes(notice)) this.#notice.settle(notice);
    this.#onResponse(request, decision);
  }

  #onResponse({ items, newestAtStart }: ActiveRequest, decision: RetryDecision): void {
    const toRetry = new Set(decision.toRetry);
    const settled = items.filter((item) => !toRetry.has(item));
    const dropped = Math.min(decision.dropped, settled.length);
    this.counters.delivered += settled.length - dropped;
    this.counters.dropped += dropped;
    this.#queue.putBack(items.filter((item) => toRetry.has(item)));
    this.#keepWithinLimit();
    this.onSettled(settled);

    // Of a hidden page's several requests, one may succeed after another was told to wait.
    if (decision.wait) this.#backoff.failed(decision.wait.retryAfter);
    else this.#backoff.succeeded();
    this.#settleFlushes(!!decision.wait);
    if (decision.wait || this.#backoff.isPausedByServer) return;

    // Send a backlog at once. A few new entries wait for the batch delay, so that more can join them.
    const hasBacklog = this.#queue.oldest() <= newestAtStart || this.#isBatchFull();
    if (hasBacklog || !this.#flushes.isEmpty || this.#notice.unreported) this.sendNext();
    else if (this.#queue.entries) this.#backoff.wait(this.#settings.batch.delay);
  }

  /** Closing the page kills a request without keepalive, so its items are requeued. Their ids reveal duplicates. */
  #abortOrdinaryRequests(): void {
    for (const request of this.#requests) {
      if (request.keepalive) continue;
      this.#requests.delete(request);
      request.controller.abort();
      this.#queue.putBack(request.items);
    }
  }

  #limit(): SizeLimit {
    return { entries: this.#settings.batch.entries, bytes: this.#policy.size.bytes };
  }

  #isBatchFull(): boolean {
    const { batch, queue } = this.#settings;
    return this.#queue.entries >= Math.min(batch.entries, queue.entries) || this.#queue.bytes >= batch.bytes;
  }

  #keepWithinLimit(): void {
    const dropped = this.#queue.shrinkTo(this.#settings.queue);
    if (!dropped.length) return;
    if (!this.#notice.hasReason(QUEUE_FULL))
      this.#report('The queue is full, so the least severe entries are being dropped');
    this.counters.dropped += dropped.length;
    this.#notice.count(dropped.length, QUEUE_FULL);
    this.onSettled(dropped);
  }

  #settleFlushes(hasFailed: boolean): void {
    const inFlight = [...this.#requests].map(({ items }) => items[0]?.order ?? Infinity);
    this.#flushes.settle(Math.min(this.#queue.oldest(), ...inFlight), hasFailed);
  }
}
