import type { Ledger } from './ledger';

interface Waiting {
  /** The order of the newest item when the flush was asked for. */
  readonly upTo: number;
  resolve(isDelivered: boolean): void;
}

/** The calls to `flush` that still wait for their answer. */
export class Flushes {
  readonly #ledger: Ledger;
  readonly #waiting = new Set<Waiting>();
  #droppedAtLastFlush = 0;

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  get isEmpty(): boolean {
    return this.#waiting.size === 0;
  }

  add(upTo: number): Promise<boolean> {
    const answer = new Promise<boolean>((resolve) => this.#waiting.add({ upTo, resolve }));
    return answer.finally(() => {
      this.#droppedAtLastFlush = this.#ledger.dropped;
    });
  }

  /** Answers those whose items have all left or, after a failure, all. `oldest` is the oldest pending item's order. */
  settle(oldest: number, hasFailed: boolean): void {
    for (const flush of this.#waiting) {
      const isDone = oldest > flush.upTo;
      if (!isDone && !hasFailed) continue;
      this.#waiting.delete(flush);
      flush.resolve(isDone && this.#ledger.dropped === this.#droppedAtLastFlush);
    }
  }
}
