import type { Entry } from 'trueline';
import { METHODS } from '#core/model/methods';
import type { Fingerprints } from '../../contract';

/** An entry in the list, with what the panel has worked out about it. */
export interface Item {
  /** Rises along a list. */
  readonly key: number;
  readonly entry: Entry;
  /** Of this page load. */
  readonly isLive: boolean;
  /** For one of an earlier page load: the scripts that it ran. Others never have their source maps fetched. */
  readonly scripts?: Fingerprints;
  /** Shown in place of the entry: the line between two page loads. */
  readonly divider?: string;
  /** The last test that it was put to, and the result. */
  testedBy?: unknown;
  matches?: boolean;
  /** Whether it says the same as the item before it. */
  repeats?: boolean;
  /** How many items its row stands for. */
  count: number;
  /** The parts whose state the user has flipped, by path. */
  flipped?: Set<string>;
}

export const toItem = (entry: Entry, key: number, isLive: boolean, divider?: string, scripts?: Fingerprints): Item => ({
  key,
  entry,
  isLive,
  scripts,
  divider,
  testedBy: undefined,
  matches: undefined,
  repeats: undefined,
  count: 1,
  flipped: undefined,
});

export const isGroup = ({ method }: Entry): boolean => METHODS[method].role === 'groupStart';

export const isOpen = (item: Item, path: string, byDefault = false): boolean => byDefault !== !!item.flipped?.has(path);

export const isGroupOpen = (item: Item): boolean => isOpen(item, 'group', item.entry.method === 'group');

export function flip(item: Item, path: string): void {
  item.flipped ??= new Set();
  if (!item.flipped.delete(path)) item.flipped.add(path);
}

/** The place of the first item whose key is `key` or more. */
export function indexOfKey(items: readonly Item[], key: number): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((items[middle] as Item).key < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
