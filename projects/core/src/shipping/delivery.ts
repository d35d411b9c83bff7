import { noop } from '../base/noop';
import type { Entry } from '../model/entry';
import { DropNotice } from './drop-notice';
import { Flushes } from './flushes';
import { keepaliveRoom, takeKeepaliveRoom } from './keepalive';
import { Ledger } from './ledger';
import { Pace } from './pace';
import { byteLength, Encoder, type Protocol, type Rejection } from './protocol';
import { Queue, type Item } from './queue';
import type { Report } from './reporter';
import type { ShippingSettings } from './shipping-options';
import { createPost, type Post } from './transport';

/** A request that is under way. */
interface Flight {
  readonly items: readonly Item[];
  readonly stop: AbortController;
  readonly keepalive: boolean;
  /** The order of the newest item when it left. */
  readonly backlog: number;
}

/** Moves a sink's entries from its queue to the server. */
export class Delivery {
  readonly ledger = new Ledger();
  readonly #queue = new Queue();
  readonly #flights = new Set<Flight>();
  readonly #flushes = new Flushes(this.ledger);
  readonly #notice = new DropNotice((entry) => this.#encoder.encode(entry));
  readonly #settings: ShippingSettings;
  readonly #protocol: Protocol;
  readonly #report: Report;
  readonly #encoder: Encoder;
  readonly #pace: Pace;
  readonly #post: Post;

  constructor(settings: ShippingSettings, protocol: Protocol, report: Report) {
    this.#settings = settings;
    this.#protocol = protocol;
    this.#report = report;
    this.#encoder = new Encoder(protocol);
    this.#pace = new Pace(settings.retry, () => this.send());
    this.#post = createPost(settings, protocol, report);
  }

  /** How many entries are in the queue. */
  get waiting(): number {
    return this.#queue.entries;
  }

  /** Whether a batch is full, and nothing stands in its way. */
  get isBatchReady(): boolean {
    return this.#isBatchFull() && !this.#flights.size && !this.#pace.isBackingOff;
  }

  add(entry: Entry): void {
    this.#queue.add(this.#encoder.encode(entry));
    this.ledger.given++;
    this.#keepWithinLimit();
  }

  /** Sends after the batch delay, unless something is due to send anyway. */
  sendLater(): void {
    if (!this.#pace.isWaiting && !this.#flights.size) this.#pace.wait(this.#settings.batch.delay);
  }

  /** One batch at a time, which keeps the order and spares a struggling server. */
  send(): void {
    if (!this.#pace.maySend) return this.#settleFlushes(true);
    if (this.#flights.size) return;
    this.#pace.stopWaiting();
    if (!this.#queue.entries && !this.#notice.isDue) return;
    void this.#fly(this.#queue.takeOldest(this.#settings.batch), false);
  }

  /** Sends the most severe entries in a request that outlives the page. */
  sendLast(): void {
    if (!this.#pace.maySend) return;
    this.#recallFlights();
    const items = this.#queue.takeWorst(keepaliveRoom() - byteLength(this.#protocol.wrap([])));
    if (items.length) void this.#fly(items, true);
    else this.send();
  }

  flush(): Promise<boolean> {
    const answer = this.#flushes.add(this.#encoder.newest);
    this.send();
    this.#settleFlushes(false);
    return answer;
  }

  async #fly(items: readonly Item[], keepalive: boolean): Promise<void> {
    const flight = { items, stop: new AbortController(), keepalive, backlog: this.#encoder.newest };
    const notice = keepalive ? undefined : this.#notice.next();
    const giveRoomBack = keepalive ? takeKeepaliveRoom(byteLength(this.#protocol.wrap(items))) : noop;
    this.#flights.add(flight);

    const result = await this.#post(notice ? [...items, notice] : items, flight.stop, keepalive);

    giveRoomBack();
    if (!result.retry) this.#notice.settle(notice);
    const wasRecalled = !this.#flights.delete(flight);
    if (wasRecalled) return;
    if (result.retry) this.#onFailed(flight, result.after);
    else this.#onAnswered(flight, result.rejection);
  }

  #onFailed({ items }: Flight, retryAfter: number | undefined): void {
    this.#queue.putBack(items);
    this.#keepWithinLimit();
    this.#pace.failed(retryAfter);
    this.#settleFlushes(true);
  }

  #onAnswered({ items, backlog }: Flight, rejection: Rejection | undefined): void {
    const rejected = Math.min(rejection?.count ?? 0, items.length);
    this.ledger.delivered += items.length - rejected;
    this.ledger.dropped += rejected;
    if (rejected) this.#report(`${rejection?.reason}, so entries were dropped`);
    this.#pace.succeeded();
    this.#settleFlushes(false);

    // A backlog goes on at once; a trickle waits to become a batch.
    const hasBacklog = this.#queue.oldest() <= backlog || this.#isBatchFull();
    if (hasBacklog || !this.#flushes.isEmpty || this.#notice.isDue) this.send();
    else if (this.#queue.entries) this.#pace.wait(this.#settings.batch.delay);
  }

  /** An ordinary request dies with the page, so its items are sent again; the ids expose a repeat. */
  #recallFlights(): void {
    for (const flight of this.#flights) {
      if (flight.keepalive) continue;
      this.#flights.delete(flight);
      flight.stop.abort();
      this.#queue.putBack(flight.items);
    }
  }

  #isBatchFull(): boolean {
    const { batch, queue } = this.#settings;
    return this.#queue.entries >= Math.min(batch.entries, queue.entries) || this.#queue.bytes >= batch.bytes;
  }

  #keepWithinLimit(): void {
    const dropped = this.#queue.shrinkTo(this.#settings.queue);
    if (!dropped) return;
    if (!this.#notice.isDue) this.#report('The queue is full, so the least severe entries are being dropped');
    this.ledger.dropped += dropped;
    this.#notice.count(dropped);
  }

  #settleFlushes(hasFailed: boolean): void {
    const inFlight = [...this.#flights].map(({ items }) => items[0]?.order ?? Infinity);
    this.#flushes.settle(Math.min(this.#queue.oldest(), ...inFlight), hasFailed);
  }
}
