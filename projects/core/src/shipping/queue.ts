import type { Entry } from '../model/entry';

/** An entry, encoded for sending. */
export interface StoredItem {
  readonly rank: number;
  readonly context: string;
  readonly text: string;
  /** The most that it adds to a request's body. */
  readonly bytes: number;
  /** OTLP's resource, as JSON. It is stored because the page load that sends the item may be a newer app version. */
  readonly resource?: string;
}

export interface Item extends StoredItem {
  /** Rises in the order of logging. */
  readonly order: number;
  /** Only for a sink with the `encode` option. It is not stored. */
  readonly entry?: Entry;
}

export interface SizeLimit {
  readonly entries: number;
  readonly bytes: number;
}

export const bytesOf = (items: readonly Item[]): number => items.reduce((sum, item) => sum + item.bytes, 0);

export const countEntries = (count: number): string => (count === 1 ? '1 entry' : `${count} entries`);

export const byOrder = (a: Item, b: Item): number => a.order - b.order;

/** Returns the first items that fit, in the order of logging. The very first is included even if it is too large. */
export function firstBatch(items: readonly Item[], limit: SizeLimit): Item[] {
  const batch: Item[] = [];
  let bytes = 0;
  for (const item of items) {
    bytes += item.bytes;
    if (batch.length >= limit.entries || (batch.length && bytes > limit.bytes)) break;
    batch.push(item);
  }
  return batch.sort(byOrder);
}

/** The items that wait for a request, in the order of logging. */
export class Queue {
  items: Item[] = [];
  bytes = 0;

  add(item: Item): void {
    this.items.push(item);
    this.bytes += item.bytes;
  }

  /** Requeues items that were not delivered. */
  putBack(items: readonly Item[]): void {
    for (const item of items) this.add(item);
    this.items.sort(byOrder);
  }

  remove(items: readonly Item[]): void {
    const removed = new Set(items);
    this.items = this.items.filter((item) => !removed.has(item));
    this.bytes = bytesOf(this.items);
  }

  /** Drops items until the rest fit, least severe and oldest first. Returns the dropped items. */
  shrinkTo(limit: SizeLimit): Item[] {
    const { items } = this;
    const dropped: Item[] = [];
    let rank = 0;
    while (items.length > limit.entries || this.bytes > limit.bytes) {
      const index = items.findIndex((item) => item.rank === rank);
      if (index < 0) {
        rank++;
        continue;
      }
      const [item] = items.splice(index, 1) as [Item];
      this.bytes -= item.bytes;
      dropped.push(item);
    }
    return dropped;
  }
}
