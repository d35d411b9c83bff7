// Connects a delivery to its store: queued entries are stored, and entries left by other page loads are sent.
import type { Delivery } from './delivery';
import { startTimer } from './timer';
import type { Report } from './reporter';
import { QueueStore } from './store/queue-store';

/** The store is checked repeatedly: the previous page may still be closing, and another tab may crash at any time. */
const FIRST_RECHECK_MS = 1000;
const RECHECK_MS = 30_000;

export class Persistence {
  readonly store: QueueStore;
  readonly #delivery: Delivery;
  #timer?: ReturnType<typeof setTimeout>;
  #isRunning = false;
  /** Resolves when the entries left by other page loads are in the queue. */
  ready: Promise<void> = Promise.resolve();

  constructor(delivery: Delivery, sinkId: string, maxAge: number, report: Report) {
    this.#delivery = delivery;
    this.store = new QueueStore(sinkId, maxAge, (cause) =>
      report('IndexedDB is blocked or full, so waiting entries are kept in memory only', cause),
    );
  }

  start(): void {
    if (this.#isRunning) return;
    this.#isRunning = true;
    this.ready = this.store.findTaken().then((isTaken) => {
      this.#delivery.removeTaken(isTaken);
      return this.#checkStore(FIRST_RECHECK_MS);
    });
  }

  stop(): void {
    this.#isRunning = false;
    clearTimeout(this.#timer);
    this.store.release();
  }

  /** Checks the store without waiting for the timer, for example when the network is back. */
  checkNow(): void {
    if (this.#isRunning) void this.#checkStore(RECHECK_MS);
  }

  async #checkStore(nextCheckDelay: number): Promise<void> {
    const delivery = this.#delivery;
    if (!this.#isRunning) return;
    const { items, expired } = await this.store.adopt((stored) => delivery.encoder.renumber(stored));
    if (expired) delivery.reportLost(expired, 'they were too old to send');
    delivery.add(items);
    if (items.length || expired) delivery.sendNext();
    clearTimeout(this.#timer);
    const canCheckAgain = this.#isRunning && (await this.store.open());
    if (canCheckAgain) this.#timer = startTimer(() => void this.#checkStore(RECHECK_MS), nextCheckDelay);
  }
}
