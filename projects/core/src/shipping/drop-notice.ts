import type { Entry } from '../model/entry';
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

/** Tells the server of the entries that it will never get. A notice counts as no entry. */
export class DropNotice {
  readonly #encode: (entry: Entry) => Item;
  readonly #reasons = new Set<string>();
  #unannounced = 0;
  /** The notice that is still to be delivered. */
  #made?: { readonly item: Item; readonly count: number };

  constructor(encode: (entry: Entry) => Item) {
    this.#encode = encode;
  }

  /** How many drops the server does not know of yet. */
  get owed(): number {
    return this.#unannounced + (this.#made?.count ?? 0);
  }

  isDueFor(reason: string): boolean {
    return this.#reasons.has(reason);
  }

  count(dropped: number, reason: string): void {
    this.#unannounced += dropped;
    this.#reasons.add(reason);
  }

  /** The notice to send with the next batch, if any. It stays the same until it is settled. */
  next(): Item | undefined {
    const count = this.#unannounced;
    if (count && !this.#made) {
      this.#made = { item: this.#encode(noticeEntry(count, [...this.#reasons])), count };
      this.#unannounced = 0;
      this.#reasons.clear();
    }
    return this.#made?.item;
  }

  /** The server has answered for good. */
  settle(item: Item): void {
    if (item === this.#made?.item) this.#made = undefined;
  }
}
