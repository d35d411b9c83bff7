// Ties a delivery to its store: what waits is stored, and what other page loads left is sent.
import type { Delivery } from './delivery';
import { startTimer } from './pace';
import type { Item } from './queue';
import type { Report } from './reporter';
import { QueueStore } from './store/queue-store';

/** The page before a reload may still be going as this one starts, and another tab may crash at any time. */
const FIRST_LOOK_AGAIN_MS = 1000;
const LOOK_AGAIN_MS = 30_000;

export class Persistence {
  readonly #delivery: Delivery;
  readonly #store: QueueStore;
  #timer?: ReturnType<typeof setTimeout>;
  #isRunning = false;
  /** Settles when what was left behind is in the queue. */
  ready: Promise<void> = Promise.resolve();

  constructor(delivery: Delivery, sinkId: string, maxAge: number, report: Report) {
    this.#delivery = delivery;
    this.#store = new QueueStore(sinkId, maxAge, (cause) =>
      report('IndexedDB is blocked or full, so waiting entries are kept in memory only', cause),
    );
  }

  get isKeeping(): boolean {
    return this.#store.isKeeping;
  }

  keep(item: Item): void {
    this.#store.keep(item);
  }

  forget(items: readonly Item[]): void {
    this.#store.forget(items);
  }

  start(): void {
    if (this.#isRunning) return;
    this.#isRunning = true;
    this.ready = this.#store.findTaken().then((isTaken) => {
      this.#delivery.giveUp(isTaken);
      return this.#look(FIRST_LOOK_AGAIN_MS);
    });
  }

  stop(): void {
    this.#isRunning = false;
    clearTimeout(this.#timer);
    this.#store.release();
  }

  /** Looks now, as when the network is back. */
  lookNow(): void {
    if (this.#isRunning) void this.#look(LOOK_AGAIN_MS);
  }

  async #look(again: number): Promise<void> {
    const delivery = this.#delivery;
    if (!this.#isRunning) return;
    const { items, expired } = await this.#store.adopt((stored) => delivery.renumber(stored));
    if (expired) delivery.announce(expired, 'they were too old to send');
    delivery.add(items);
    if (items.length || expired) delivery.send();
    clearTimeout(this.#timer);
    const canLookAgain = this.#isRunning && (await this.#store.open());
    if (canLookAgain) this.#timer = startTimer(() => void this.#look(LOOK_AGAIN_MS), again);
  }
}
