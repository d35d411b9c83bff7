import type { Entry } from '../model/entry';
import type { Item } from './queue';

const noticeEntry = (dropped: number): Entry => ({
  id: 0,
  time: Date.now(),
  level: 'warn',
  method: 'warn',
  context: 'trueline',
  args: [`Dropped ${dropped} entries, because the queue was full`],
  fields: { dropped },
});

/** Tells the server of the entries that a full queue dropped. A notice counts as no entry. */
export class DropNotice {
  readonly #encode: (entry: Entry) => Item;
  #unannounced = 0;
  /** The notice that is still to be delivered. */
  #item?: Item;

  constructor(encode: (entry: Entry) => Item) {
    this.#encode = encode;
  }

  /** Whether there are drops that no notice has yet. */
  get isDue(): boolean {
    return this.#unannounced > 0;
  }

  count(dropped: number): void {
    this.#unannounced += dropped;
  }

  /** The notice to send with the next batch, if any. It stays the same until it is settled. */
  next(): Item | undefined {
    if (this.isDue && !this.#item) {
      this.#item = this.#encode(noticeEntry(this.#unannounced));
      this.#unannounced = 0;
    }
    return this.#item;
  }

  /** The server has answered for good. */
  settle(item: Item | undefined): void {
    if (item === this.#item) this.#item = undefined;
  }
}
