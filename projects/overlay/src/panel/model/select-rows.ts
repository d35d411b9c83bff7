import type { Level } from 'trueline';
import { isRequest } from '#core/model/entry';
import { isSameValue } from '#core/model/same-value';
import type { FilterChoice, ItemTest } from './filter';
import { isGroup, isGroupOpen, type Item } from './item';

export interface Selection {
  /** What the list shows: repeats are folded and collapsed groups are closed. */
  readonly rows: readonly Item[];
  /** Every entry that passes the filter. */
  readonly matched: readonly Item[];
  /** Matches by level, hidden levels included. */
  readonly counts: Readonly<Record<Level, number>>;
  readonly total: number;
}

export const zeroCounts = (): Record<Level, number> => ({ trace: 0, debug: 0, info: 0, warn: 0, error: 0, fatal: 0 });

/** A scan stops after this long and resumes in the next frame, to keep the page responsive. */
const SLICE_MS = 8;

function isRepeat({ entry, divider, from }: Item, before: Item | undefined): boolean {
  const other = before?.entry;
  return (
    !divider &&
    !before?.divider &&
    from === before?.from &&
    entry.method === other?.method &&
    entry.context === other.context &&
    entry.depth === other.depth &&
    isSameValue(entry.args, other.args) &&
    !isGroup(entry) &&
    isSameValue([entry.fields, entry.site], [other.fields, other.site])
  );
}

/** Tests the newest items first, since those are on screen. Returns whether it finished. */
export function scan(items: readonly Item[], test: ItemTest | undefined): boolean {
  const deadline = performance.now() + SLICE_MS;
  for (let at = items.length - 1, tested = 0; at >= 0; at--) {
    const item = items[at] as Item;
    if (item.repeats !== undefined && (!test || item.testedBy === test)) continue;
    if (tested++ % 8 === 7 && performance.now() > deadline) return false;
    item.repeats ??= isRepeat(item, items[at - 1]);
    item.matches = test?.(item);
    item.testedBy = test;
  }
  return true;
}

/** An item that `scan` has not reached yet counts as no match. */
export function selectRows(
  items: readonly Item[],
  test: ItemTest | undefined,
  { hiddenLevels, hideNetwork }: FilterChoice,
): Selection {
  const rows: Item[] = [];
  const matched: Item[] = [];
  const counts = zeroCounts();
  let total = 0;
  let closedAt = Infinity;
  // The row of the previous item, if that item is shown. A repeat is folded into it.
  let last: Item | undefined;

  for (const item of items) {
    const { entry } = item;
    const previous = last;
    last = undefined;
    if (item.divider || (entry.depth ?? 0) <= closedAt) closedAt = Infinity;
    if (item.divider) {
      rows.push(item);
      continue;
    }
    const passes = (!test || (item.testedBy === test && item.matches)) && !(hideNetwork && isRequest(entry));
    if (item.from.isPending) {
      if (passes && !hiddenLevels.includes(entry.level)) rows.push(item);
      continue;
    }
    total++;
    if (!passes) continue;
    counts[entry.level]++;
    if (hiddenLevels.length && hiddenLevels.includes(entry.level)) continue;
    matched.push(item);
    if (closedAt !== Infinity) continue;
    if (item.repeats && previous) {
      last = previous;
      previous.count++;
    } else {
      last = item;
      rows.push(item);
      item.count = 1;
      // A search must show what it finds, so it looks inside closed groups.
      if (!test && isGroup(entry) && !isGroupOpen(item)) closedAt = entry.depth ?? 0;
    }
  }
  return { rows, matched, counts, total };
}
