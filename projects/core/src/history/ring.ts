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
  #capacity: Capacity;
  #usedBytes = 0;
  // Two parallel arrays take less memory than an object for each entry.
  #entries: (Entry | undefined)[] = [];
  #bytes: number[] = [];

  constructor(capacity: Capacity) {
    this.#capacity = capacity;
  }

  push(entry: Entry, bytes: number): void {
    const slot = this.#slotOf(this.end);
    this.end++;
    this.#entries[slot] = entry;
    this.#bytes[slot] = bytes;
    this.#usedBytes += bytes;
    this.#dropUntil(this.#capacity);
  }

  /** The entries from a position on, oldest first. */
  from(start: number): Entry[] {
    const entries: Entry[] = [];
    for (let position = Math.max(start, this.first); position < this.end; position++) {
      entries.push(this.#entries[this.#slotOf(position)] as Entry);
    }
    return entries;
  }

  clear(): void {
    this.#dropUntil({ size: 0, bytes: 0 });
  }

  /** Keeps the newest entries that fit. Returns whether the capacity changed. */
  resize(capacity: Capacity): boolean {
    if (capacity.size === this.#capacity.size && capacity.bytes === this.#capacity.bytes) return false;
    const entries = this.from(this.first);
    const bytes = entries.map((_, at) => this.#bytes[this.#slotOf(this.first + at)] as number);
    this.#capacity = capacity;
    this.#entries = [];
    this.#bytes = [];
    this.#usedBytes = 0;
    this.end = this.first;
    entries.forEach((entry, at) => this.push(entry, bytes[at] as number));
    return true;
  }

  /** One spare slot lets an entry go in before the oldest goes out. */
  #slotOf(position: number): number {
    return position % (this.#capacity.size + 1);
  }

  #dropUntil({ size, bytes }: Capacity): void {
    while (this.end - this.first > size || this.#usedBytes > bytes) {
      const slot = this.#slotOf(this.first);
      this.first++;
      this.#usedBytes -= this.#bytes[slot] as number;
      this.#entries[slot] = undefined;
    }
  }
}
