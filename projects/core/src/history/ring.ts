import type { Entry } from '../model/entry';

/** How much a ring holds. */
export interface Capacity {
  readonly size: number;
  readonly bytes: number;
}

/** A ring buffer, bounded in entries and in bytes. Each entry has a position, and positions only rise. */
export class Ring {
  /** The position of the oldest entry. */
  first = 0;
  /** The position that the next entry gets. */
  end = 0;
  #usedBytes = 0;
  // Two parallel arrays take less memory than an object for each entry.
  readonly #entries: (Entry | undefined)[] = [];
  readonly #bytes: number[] = [];
  /** The position of the arrays' first slot. */
  #offset = 0;

  push(entry: Entry, bytes: number): void {
    this.end++;
    this.#entries.push(entry);
    this.#bytes.push(bytes);
    this.#usedBytes += bytes;
  }

  /** The entries from a position on, oldest first. */
  from(start: number): Entry[] {
    return this.#entries.slice(Math.max(start, this.first) - this.#offset) as Entry[];
  }

  /** Drops the oldest entries until the rest fit. */
  trim({ size, bytes }: Capacity): void {
    while (this.end - this.first > size || this.#usedBytes > bytes) {
      const slot = this.first - this.#offset;
      this.first++;
      this.#usedBytes -= this.#bytes[slot] as number;
      this.#entries[slot] = undefined;
    }
    // Empty slots are removed in bulk, because removing one would move all the others.
    const emptyCount = this.first - this.#offset;
    if (emptyCount <= this.end - this.first) return;
    this.#entries.splice(0, emptyCount);
    this.#bytes.splice(0, emptyCount);
    this.#offset = this.first;
  }
}
