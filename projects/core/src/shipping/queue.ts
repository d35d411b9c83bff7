import { ENTRY_LEVELS } from '../model/level';

/** An entry, encoded for sending. */
export interface StoredItem {
  readonly rank: number;
  readonly context: string;
  readonly text: string;
  readonly bytes: number;
  /** OTLP's resource, as JSON. It is stored because the page load that sends the item may be a newer app version. */
  readonly resource?: string;
}

export interface Item extends StoredItem {
  /** Rises in the order of logging. */
  readonly order: number;
}

export function isStoredItem(value: unknown): value is StoredItem {
  const { rank, context, text, bytes } = Object(value) as StoredItem;
  return rank in ENTRY_LEVELS && typeof context === 'string' && typeof text === 'string' && bytes > 0;
}

export interface SizeLimit {
  entries: number;
  bytes: number;
}

/** Items in the order of logging. Each level has a list of its own, so that the least severe are quick to find. */
export class Queue {
  entries = 0;
  bytes = 0;
  readonly #lists: Item[][] = ENTRY_LEVELS.map(() => []);

  add(item: Item): void {
    this.#lists[item.rank]?.push(item);
    this.#count(item, 1);
  }

  /** Requeues items that were taken but not delivered. */
  putBack(items: readonly Item[]): void {
    if (!items.length) return;
    for (const item of items) this.add(item);
    for (const list of this.#lists) list.sort((a, b) => a.order - b.order);
  }

  /** Drops items until the rest fit, least severe and oldest first. Returns the dropped items. */
  shrinkTo(limit: SizeLimit): Item[] {
    const dropped: Item[] = [];
    for (const list of this.#lists) {
      while (list.length && (this.entries > limit.entries || this.bytes > limit.bytes))
        dropped.push(this.#count(list.shift() as Item, -1));
    }
    return dropped;
  }

  /** Returns how many items were removed. */
  remove(isUnwanted: (item: Item) => boolean): number {
    const all = this.#lists.flatMap((list) => list.splice(0));
    for (const item of all) this.#count(item, -1);
    for (const item of all) if (!isUnwanted(item)) this.add(item);
    return all.length - this.entries;
  }

  /** The `order` of the oldest item, or `Infinity` if the queue is empty. */
  oldest(): number {
    return Math.min(...this.#lists.map((list) => list[0]?.order ?? Infinity));
  }

  /** Takes the oldest items that fit. The first item is taken even if it is too large. */
  takeOldest(limit: SizeLimit): Item[] {
    const taken: Item[] = [];
    for (let room = limit.bytes; this.entries && taken.length < limit.entries;) {
      const order = this.oldest();
      const list = this.#lists.find((each) => each[0]?.order === order) as Item[];
      room -= (list[0] as Item).bytes;
      if (room < 0 && taken.length) break;
      taken.push(this.#count(list.shift() as Item, -1));
    }
    return taken;
  }

  /** Takes the items that fit, most severe and newest first. Returns them in the order of logging. */
  takeMostSevere({ entries, bytes }: SizeLimit, minRank = 0): Item[] {
    const taken: Item[] = [];
    for (let rank = this.#lists.length - 1; rank >= minRank; rank--) {
      const left: Item[] = [];
      for (const item of (this.#lists[rank] as Item[]).reverse()) {
        if (item.bytes > bytes || taken.length >= entries) left.push(item);
        else {
          bytes -= item.bytes;
          taken.push(this.#count(item, -1));
        }
      }
      this.#lists[rank] = left.reverse();
    }
    return taken.sort((a, b) => a.order - b.order);
  }

  #count(item: Item, sign: 1 | -1): Item {
    this.entries += sign;
    this.bytes += sign * item.bytes;
    return item;
  }
}
