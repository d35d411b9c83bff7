import { noop } from '../base/noop';
import type { Entry } from '../model/entry';
import { DropNotice } from './drop-notice';
import { Flushes } from './flushes';
import { HeaderSource } from './headers';
import { bytesOf, takeKeepaliveRoom, takeLastBatches } from './keepalive';
import { Ledger } from './ledger';
import { Link, type Verdict } from './link';
import { Pace } from './pace';
import { Encoder, type Protocol } from './protocol';
import { Queue, type Amount, type Item, type StoredItem } from './queue';
import type { Report } from './reporter';
import type { ShippingSettings } from './shipping-options';
import { createPost, type Post } from './transport';

/** A request that is under way. */
interface Flight {
  /** Without the notice. */
  readonly items: readonly Item[];
  readonly stop: AbortController;
  readonly keepalive: boolean;
  /** The order of the newest item when it left. */
  readonly backlog: number;
  /** Not while it waits for its headers. */
  hasStarted: boolean;
}

const QUEUE_FULL = 'the queue was full';

/** Moves a sink's entries from its queue to the server. */
export class Delivery {
  readonly ledger = new Ledger();
  readonly headers: HeaderSource;
  /** Told of the items that are done with, delivered or dropped. */
  onSettled: (items: readonly Item[]) => void = noop;
  /** Told as a request is made. */
  onRequest: () => void = noop;
  readonly #queue = new Queue();
  readonly #flights = new Set<Flight>();
  readonly #flushes = new Flushes(this.ledger);
  readonly #notice = new DropNotice((entry) => this.#encoder.encode(entry));
  readonly #settings: ShippingSettings;
  readonly #report: Report;
  readonly #encoder: Encoder;
  readonly #link: Link;
  readonly #pace: Pace;
  readonly #post: Post;
  readonly #requestOverhead: number;
  #wasNoticeLast = false;

  constructor(settings: ShippingSettings, protocol: Protocol, report: Report) {
    this.headers = new HeaderSource(settings.headers, report);
    this.#settings = settings;
    this.#report = report;
    this.#encoder = new Encoder(protocol);
    this.#link = new Link(settings, protocol, report);
    this.#pace = new Pace(settings.retry, () => this.send());
    this.#post = createPost(settings, protocol);
    this.#requestOverhead = protocol.requestOverhead ?? 0;
  }

  /** How many entries are in the queue. */
  get waiting(): number {
    return this.#queue.entries;
  }

  /** How many drops the server has not been told of. */
  get untoldDrops(): number {
    return this.#notice.owed;
  }

  /** How many entries would die with the page. */
  get unsent(): number {
    const inFlight = [...this.#flights].filter(({ keepalive, hasStarted }) => !keepalive || !hasStarted);
    return inFlight.reduce((sum, { items }) => sum + items.length, this.#queue.entries);
  }

  /** Whether a batch is full, and nothing stands in its way. */
  get isBatchReady(): boolean {
    return this.#isBatchFull() && !this.#flights.size && !this.#pace.isBackingOff;
  }

  toItem(entry: Entry): Item {
    return this.#encoder.encode(entry);
  }

  /** For an item of another page load. */
  renumber(stored: StoredItem): Item {
    return this.#encoder.renumber(stored);
  }

  add(items: readonly Item[]): void {
    for (const item of items) this.#queue.add(item);
    this.ledger.given += items.length;
    this.#keepWithinLimit();
  }

  /** Lets go of the waiting items that another page has taken over. */
  giveUp(isTaken: (item: Item) => boolean): void {
    this.ledger.given -= this.#queue.remove(isTaken);
    this.#settleFlushes(false);
  }

  /** Tells `onError` and the server of entries that never came into this queue. */
  announce(count: number, reason: string): void {
    this.#report(`${count} entries were dropped, because ${reason}`);
    this.#notice.count(count, reason);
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
    const { entries, bytes } = this.#limit();
    // A notice takes an entry's place. Where the server takes little, it goes alone, and in turn with the entries.
    const isTight = entries === 1 || bytes < this.#settings.batch.bytes;
    const isEntriesTurn = isTight && this.#wasNoticeLast && this.#queue.entries > 0;
    const notice = isEntriesTurn ? undefined : this.#notice.next();
    const items = notice && isTight ? [] : this.#queue.takeOldest({ entries: notice ? entries - 1 : entries, bytes });
    this.#wasNoticeLast = !!notice;
    if (items.length || notice) void this.#fly(items, this.headers.fresh(), false, notice);
  }

  /** Sends the most severe entries in requests that outlive the page. */
  sendLast(): void {
    if (!this.#pace.maySend) return;
    this.#recallFlights();
    const batches = takeLastBatches(this.#queue, this.#limit(), this.#requestOverhead);
    if (!batches.length) return this.send();
    const headers = this.headers.beforeLeaving();
    for (const items of batches) void this.#fly(items, headers, true);
  }

  flush(): Promise<boolean> {
    const answer = this.#flushes.add(this.#encoder.newest);
    this.send();
    this.#settleFlushes(false);
    return answer;
  }

  async #fly(items: readonly Item[], headers: Promise<Headers>, keepalive: boolean, notice?: Item): Promise<void> {
    const stop = new AbortController();
    const flight: Flight = { items, stop, keepalive, backlog: this.#encoder.newest, hasStarted: false };
    const giveRoomBack = keepalive ? takeKeepaliveRoom(bytesOf(items) + this.#requestOverhead) : noop;
    const sent = notice ? [...items, notice] : items;
    const start = performance.now();
    this.#flights.add(flight);
    const onStart = (): void => {
      flight.hasStarted = true;
      this.onRequest();
    };

    const result = await this.#post(sent, { headers, stop, keepalive, timeout: this.#link.timeout, onStart });

    giveRoomBack();
    const wasRecalled = !this.#flights.delete(flight);
    if (wasRecalled) return;
    const verdict = this.#link.judge(result, { items: sent, keepalive, duration: performance.now() - start });
    if (notice && !verdict.again.includes(notice)) this.#notice.settle(notice);
    this.#land(flight, verdict);
  }

  #land({ items, backlog }: Flight, verdict: Verdict): void {
    const again = new Set(verdict.again);
    const settled = items.filter((item) => !again.has(item));
    const dropped = Math.min(verdict.dropped, settled.length);
    this.ledger.delivered += settled.length - dropped;
    this.ledger.dropped += dropped;
    this.#queue.putBack(items.filter((item) => again.has(item)));
    this.#keepWithinLimit();
    this.onSettled(settled);

    // Of a hidden page's several requests, one may succeed after another was told to wait.
    if (verdict.wait) this.#pace.failed(verdict.wait.after);
    else this.#pace.succeeded();
    this.#settleFlushes(!!verdict.wait);
    if (verdict.wait || this.#pace.isHeld) return;

    // A backlog goes on at once; a trickle waits to become a batch.
    const hasBacklog = this.#queue.oldest() <= backlog || this.#isBatchFull();
    if (hasBacklog || !this.#flushes.isEmpty || this.#notice.owed) this.send();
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

  #limit(): Amount {
    return { entries: this.#settings.batch.entries, bytes: this.#link.size.bytes };
  }

  #isBatchFull(): boolean {
    const { batch, queue } = this.#settings;
    return this.#queue.entries >= Math.min(batch.entries, queue.entries) || this.#queue.bytes >= batch.bytes;
  }

  #keepWithinLimit(): void {
    const dropped = this.#queue.shrinkTo(this.#settings.queue);
    if (!dropped.length) return;
    if (!this.#notice.isDueFor(QUEUE_FULL))
      this.#report('The queue is full, so the least severe entries are being dropped');
    this.ledger.dropped += dropped.length;
    this.#notice.count(dropped.length, QUEUE_FULL);
    this.onSettled(dropped);
  }

  #settleFlushes(hasFailed: boolean): void {
    const inFlight = [...this.#flights].map(({ items }) => items[0]?.order ?? Infinity);
    this.#flushes.settle(Math.min(this.#queue.oldest(), ...inFlight), hasFailed);
  }
}
