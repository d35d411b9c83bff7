interface PendingFlush {
  /** The `order` of the newest item when `flush` was called. */
  readonly upTo: number;
  resolve(isDelivered: boolean): void;
}

/** The calls to `flush` whose promises have not resolved yet. */
export class Flushes {
  readonly #counters: { readonly dropped: number };
  readonly #waiting = new Set<PendingFlush>();
  #droppedAtLastFlush = 0;

  constructor(counters: { readonly dropped: number }) {
    this.#counters = counters;
  }

  get isEmpty(): boolean {
    return this.#waiting.size === 0;
  }

  add(upTo: number): Promise<boolean> {
    const answer = new Promise<boolean>((resolve) => this.#waiting.add({ upTo, resolve }));
    return answer.finally(() => {
      this.#droppedAtLastFlush = this.#counters.dropped;
    });
  }

  /** Resolves the flushes whose items are all older than the `oldest` pending item. A failure resolves every flush. */
  settle(oldest: number, hasFailed: boolean): void {
    for (const flush of this.#waiting) {
      const isDone = oldest > flush.upTo;
      if (!isDone && !hasFailed) continue;
      this.#waiting.delete(flush);
      flush.resolve(isDone && this.#counters.dropped === this.#droppedAtLastFlush);
    }
  }
}
