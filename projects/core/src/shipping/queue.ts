import { ENTRY_LEVELS } from '../model/level';

/** An entry, encoded for sending. */
export interface Item {
  /** Rises in the order of logging. */
  readonly order: number;
  readonly rank: number;
  readonly context: string;
  readonly text: string;
  readonly bytes: number;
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
    for (const item of items) this.add(item);
    for (const lane of this.#lanes) lane.sort((a, b) => a.order - b.order);
  }

  /** Drops the least severe, and of those the oldest, until the rest fits. Returns how many. */
  shrinkTo(limit: Amount): number {
    const before = this.entries;
    for (const lane of this.#lanes) {
      while (lane.length && (this.entries > limit.entries || this.bytes > limit.bytes))
        this.#count(lane.shift() as Item, -1);
    }
    return before - this.entries;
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
  takeWorst(bytes: number): Item[] {
    const taken: Item[] = [];
    for (let rank = this.#lanes.length - 1; rank >= 0; rank--) {
      const left: Item[] = [];
      for (const item of (this.#lanes[rank] as Item[]).reverse()) {
        if (item.bytes > bytes) left.push(item);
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
