interface Parked {
  wake(): void;
}

/** When there are more than this many, all are woken, so that dead references cannot pile up. */
const MAX_PARKED = 1000;

/** A hub's parked methods: see `LogMethod.skipped`. The hub wakes them at its next change. */
export class Parking {
  // The references are weak, so that unused loggers can be garbage collected.
  readonly #methods: WeakRef<Parked>[] = [];

  add(method: Parked): void {
    if (this.#methods.length > MAX_PARKED) this.wakeAll();
    this.#methods.push(new WeakRef(method));
  }

  wakeAll(): void {
    for (const method of this.#methods.splice(0)) method.deref()?.wake();
  }
}
