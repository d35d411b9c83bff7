import { ENTRY_LEVELS } from '../model/level';

/** An entry, encoded for sending. */
export interface StoredItem {
  readonly rank: number;
  readonly context: string;
  readonly text: string;
  readonly bytes: number;
  /** OTLP's resource, as JSON. A later page load, which may send it, may be of another version of the app. */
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

/** A count of entries and a size in bytes, as a limit. */
export interface Amount {
  entries: number;
  bytes: number;
}

/** Items in the order of logging, in a lane for each level so that the least severe are quick to find. */
export class Queue {
  entries = 0;
  bytes = 0;
  readonly #lanes: Item[][] = ENTRY_LEVELS.map(() => []);

  add(item: Item): void {
    this.#lanes[item.rank]?.push(item);
    this.#count(item, 1);
  }

  /** Returns items that were taken but not delivered. */
  putBack(items: readonly Item[]): void {
    if (!items.length) return;
    for (const item of items) this.add(item);
    for (const lane of this.#lanes) lane.sort((a, b) => a.order - b.order);
  }

  /** Drops the least severe, and of those the oldest, until the rest fits. Returns those. */
  shrinkTo(limit: Amount): Item[] {
    const dropped: Item[] = [];
    for (const lane of this.#lanes) {
      while (lane.length && (this.entries > limit.entries || this.bytes > limit.bytes))
        dropped.push(this.#count(lane.shift() as Item, -1));
    }
    return dropped;
  }

  /** Returns how many. */
  remove(isUnwanted: (item: Item) => boolean): number {
    const all = this.#lanes.flatMap((lane) => lane.splice(0));
    for (const item of all) this.#count(item, -1);
    for (const item of all) if (!isUnwanted(item)) this.add(item);
    return all.length - this.entries;
  }

  /** The order of the oldest item. */
  oldest(): number {
    return Math.min(...this.#lanes.map((lane) => lane[0]?.order ?? Infinity));
  }

  /** The oldest items that fit, and always at least one. */
  takeOldest(limit: Amount): Item[] {
    const taken: Item[] = [];
    for (let room = limit.bytes; this.entries && taken.length < limit.entries;) {
      const order = this.oldest();
      const lane = this.#lanes.find((each) => each[0]?.order === order) as Item[];
      room -= (lane[0] as Item).bytes;
      if (room < 0 && taken.length) break;
      taken.push(this.#count(lane.shift() as Item, -1));
    }
    return taken;
  }

  /** The most severe items that fit, and of those the newest, in the order of logging. */
  takeWorst({ entries, bytes }: Amount, minRank = 0): Item[] {
    const taken: Item[] = [];
    for (let rank = this.#lanes.length - 1; rank >= minRank; rank--) {
      const left: Item[] = [];
      for (const item of (this.#lanes[rank] as Item[]).reverse()) {
        if (item.bytes > bytes || taken.length >= entries) left.push(item);
        else {
          bytes -= item.bytes;
          taken.push(this.#count(item, -1));
        }
      }
      this.#lanes[rank] = left.reverse();
    }
    return taken.sort((a, b) => a.order - b.order);
  }

  #count(item: Item, sign: 1 | -1): Item {
    this.entries += sign;
    this.bytes += sign * item.bytes;
    return item;
  }
}
