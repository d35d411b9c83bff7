import type { Entry } from 'trueline';
import { METHODS } from '#core/model/methods';
import type { Fingerprints } from '../../contract';

/** Where some items are from. They share one of these. */
export interface Provenance {
  /** Of this page load. */
  readonly isLive?: boolean;
  /** For an earlier page load: the scripts that it ran. Others never have their source maps fetched. */
  readonly scripts?: Fingerprints;
  /** Of their page, for relative URLs. */
  readonly url?: string;
  /** The name of their file. */
  readonly file?: string;
  /** Requests that are under way, and so no entries yet. */
  readonly isPending?: boolean;
}

export const LIVE: Provenance = { isLive: true };

/** An entry in the list, with what the panel has worked out about it. */
export interface Item {
  /** Rises along a list. */
  readonly key: number;
  readonly entry: Entry;
  readonly from: Provenance;
  /** Shown in place of the entry: the line between two page loads. */
  readonly divider?: string;
  /** The last test that it was put to, and the result. */
  testedBy?: unknown;
  matches?: boolean;
  /** Whether it says the same as the item before it. */
  repeats?: boolean;
  /** How many items its row stands for. */
  count: number;
  /** The parts that the user has opened or closed, by path. */
  chosen?: Map<string, boolean>;
  /** The path of the value that was last tapped, or found by a search. */
  picked?: string;
}

/** An item that has no key yet. */
export type Line = Pick<Item, 'entry' | 'from' | 'divider'>;

/** Sets every field, so that all items have one shape and loops over them stay fast. */
export const toItem = (entry: Entry, key: number, from: Provenance, divider?: string): Item => ({
  key,
  entry,
  from,
  divider,
  testedBy: undefined,
  matches: undefined,
  repeats: undefined,
  count: 1,
  chosen: undefined,
  picked: undefined,
});

export const toLiveItems = (entries: readonly Entry[]): Item[] => entries.map((entry) => toItem(entry, entry.id, LIVE));

export const isGroup = ({ method }: Entry): boolean => METHODS[method].role === 'groupStart';

export const isOpen = (item: Item, path: string, byDefault = false): boolean => item.chosen?.get(path) ?? byDefault;

export const isGroupOpen = (item: Item): boolean => isOpen(item, 'group', item.entry.method === 'group');

export function setOpen(item: Item, paths: readonly string[], open: boolean): void {
  item.chosen ??= new Map();
  for (const path of paths) item.chosen.set(path, open);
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

/** Opens the groups that an item is inside of. */
export function openGroupsAround(items: readonly Item[], { key, entry }: Item): void {
  let depth = entry.depth ?? 0;
  for (let at = indexOfKey(items, key) - 1; at >= 0 && depth > 0; at--) {
    const item = items[at] as Item;
    if (!isGroup(item.entry) || (item.entry.depth ?? 0) >= depth) continue;
    depth = item.entry.depth ?? 0;
    setOpen(item, ['group'], true);
  }
}
