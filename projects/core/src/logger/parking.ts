interface Parked {
  wake(): void;
}

/** Past this count all are woken early, so that dead references cannot pile up. */
const MAX_PARKED = 1000;

/** The methods of a hub that are off and parked, to be woken at its next change. */
export class Parking {
  // Weak, so that unused loggers are collected.
  readonly #methods: WeakRef<Parked>[] = [];

  add(method: Parked): void {
    if (this.#methods.length > MAX_PARKED) this.wakeAll();
    this.#methods.push(new WeakRef(method));
  }

  wakeAll(): void {
    for (const method of this.#methods.splice(0)) method.deref()?.wake();
  }
}
