import type { Entry } from 'trueline';
import { METHODS } from '#core/model/methods';
import type { Fingerprints } from '../../contract';

/** Where an item comes from. Items of the same page load or file share one of these objects. */
export interface Provenance {
  /** Logged during this page load. */
  readonly isLive?: boolean;
  /** The scripts that an earlier page load ran. Source maps are fetched only for these and for live items. */
  readonly scripts?: Fingerprints;
  /** The page's URL, for resolving relative URLs. */
  readonly url?: string;
  /** The name of the opened file. */
  readonly file?: string;
  /** A request in flight, which is not in the history yet. */
  readonly isPending?: boolean;
}

export const LIVE: Provenance = { isLive: true };

/** An entry in the list, with what the panel has worked out about it. */
export interface Item {
  /** Items are sorted by this. */
  readonly key: number;
  readonly entry: Entry;
  readonly from: Provenance;
  /** If set, the row shows this text instead of the entry, as between two page loads. */
  readonly divider?: string;
  /** The filter function that last tested this item, and its result. */
  testedBy?: unknown;
  matches?: boolean;
  /** The comparison of shared fields that has already included this item. */
  comparedIn?: unknown;
  /** Whether it repeats the item before it. */
  repeats?: boolean;
  /** Set for an error. Its repeats have the same key, wherever they are in the list. */
  errorKey?: string;
  /** For a closed group, the first item of each different error in it. */
  errorsInside?: ReadonlyMap<string, Item>;
  /** How many repeats are folded into its row, itself included. */
  count: number;
  /** The parts that the user has opened or closed, by path. */
  toggled?: Map<string, boolean>;
  /** The path of the value that was last tapped, or found by a search. */
  selectedPath?: string;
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
  comparedIn: undefined,
  repeats: undefined,
  errorKey: undefined,
  errorsInside: undefined,
  count: 1,
  toggled: undefined,
  selectedPath: undefined,
});

export const toLiveItems = (entries: readonly Entry[]): Item[] => entries.map((entry) => toItem(entry, entry.id, LIVE));

export const isGroup = ({ method }: Entry): boolean => METHODS[method].role === 'groupStart';

export const isOpen = (item: Item, path: string, byDefault = false): boolean => item.toggled?.get(path) ?? byDefault;

export const isGroupOpen = (item: Item): boolean => isOpen(item, 'group', item.entry.method === 'group');

export function setOpen(item: Item, paths: readonly string[], open: boolean): void {
  item.toggled ??= new Map();
  for (const path of paths) item.toggled.set(path, open);
}

/** Returns the index of the first item whose key is at least `key`. */
export function indexOfKey(items: readonly Item[], key: number): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((items[middle] as Item).key < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Opens the groups that contain an item. */
export function openGroupsAround(items: readonly Item[], { key, entry }: Item): void {
  let depth = entry.depth ?? 0;
  for (let at = indexOfKey(items, key) - 1; at >= 0 && depth > 0; at--) {
    const item = items[at] as Item;
    if (!isGroup(item.entry) || (item.entry.depth ?? 0) >= depth) continue;
    depth = item.entry.depth ?? 0;
    setOpen(item, ['group'], true);
  }
}
