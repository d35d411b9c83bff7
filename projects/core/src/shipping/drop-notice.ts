import type { Entry } from '../model/entry';
import type { Encoder } from './protocol';
import type { Item } from './queue';

const noticeEntry = (dropped: number, reasons: readonly string[]): Entry => ({
  id: 0,
  time: Date.now(),
  level: 'warn',
  method: 'warn',
  context: 'trueline',
  args: [`Dropped ${dropped} entries, because ${reasons.join(' or ')}`],
  fields: { dropped },
});

/** Makes the entry that tells the server how many entries were dropped. The stats do not count that entry. */
export class DropNotice {
  readonly #reasons = new Set<string>();
  #newDrops = 0;
  /** The notice that is still to be delivered. */
  #pending?: { readonly item: Item; readonly count: number };

  /** How many dropped entries have not been reported to the server. */
  get unreported(): number {
    return this.#newDrops + (this.#pending?.count ?? 0);
  }

  hasReason(reason: string): boolean {
    return this.#reasons.has(reason);
  }

  count(dropped: number, reason: string): void {
    this.#newDrops += dropped;
    this.#reasons.add(reason);
  }

  /** The notice to send with the next batch, if any. A retry gets the same notice, until `settle` is called. */
  next(encoder: Encoder): Item | undefined {
    const count = this.#newDrops;
    if (count && !this.#pending) {
      this.#pending = { item: encoder.encode(noticeEntry(count, [...this.#reasons])), count };
      this.#newDrops = 0;
      this.#reasons.clear();
    }
    return this.#pending?.item;
  }

  /** Forgets a notice that the server has accepted, or has refused for good. */
  settle(item: Item): void {
    if (item === this.#pending?.item) this.#pending = undefined;
  }
}
