import type { Level } from 'trueline';
import { isStep } from '#core/capture/steps/step';
import { isError, isRequest } from '#core/model/entry';
import { isSameValue } from '#core/model/same-value';
import { errorKey } from '../../errors';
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
  /** The first match of each different error. */
  readonly errors: readonly Item[];
  /** The first entry of each error that has no match. */
  readonly hiddenErrors: readonly Item[];
  /** Whether any entry is a step, whatever the filter. */
  readonly hasSteps: boolean;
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
    if (!item.divider && isError(item.entry)) item.errorKey ??= errorKey(item.entry);
    item.repeats ??= isRepeat(item, items[at - 1]);
    item.matches = test?.(item);
    item.testedBy = test;
  }
  return true;
}

/** Keeps the first item of each different error. */
function noteError(errors: Map<string, Item>, item: Item): void {
  if (item.errorKey && !errors.has(item.errorKey)) errors.set(item.errorKey, item);
}

/** An item that `scan` has not reached yet counts as no match. */
export function selectRows(
  items: readonly Item[],
  test: ItemTest | undefined,
  { hiddenLevels, hideNetwork, onlySteps }: FilterChoice,
): Selection {
  const rows: Item[] = [];
  const matched: Item[] = [];
  const counts = zeroCounts();
  const unmatchedErrors = new Map<string, Item>();
  const matchedErrors = new Map<string, Item>();
  let total = 0;
  let hasSteps = false;
  let closedAt = Infinity;
  let closedGroupErrors: Map<string, Item> | undefined;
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
    const isLeftOut = (hideNetwork && isRequest(entry)) || (onlySteps && !isStep(entry) && !isError(entry));
    const passes = !isLeftOut && (!test || (item.testedBy === test && item.matches));
    if (item.from.isPending) {
      if (passes && !hiddenLevels.includes(entry.level)) rows.push(item);
      continue;
    }
    total++;
    hasSteps ||= isStep(entry);
    if (passes) counts[entry.level]++;
    const isMatch = passes && !(hiddenLevels.length && hiddenLevels.includes(entry.level));
    noteError(isMatch ? matchedErrors : unmatchedErrors, item);
    if (!isMatch) continue;
    matched.push(item);
    if (closedAt !== Infinity) {
      if (closedGroupErrors) noteError(closedGroupErrors, item);
      continue;
    }
    if (item.repeats && previous) {
      last = previous;
      previous.count++;
    } else {
      last = item;
      rows.push(item);
      item.count = 1;
      // A search must show what it finds, so it looks inside closed groups.
      const isClosedGroup = !test && isGroup(entry) && !isGroupOpen(item);
      if (isClosedGroup) closedAt = entry.depth ?? 0;
      closedGroupErrors = isClosedGroup ? new Map() : undefined;
      item.errorsInside = closedGroupErrors;
    }
  }
  const hiddenErrors = [...unmatchedErrors.values()].filter(({ errorKey = '' }) => !matchedErrors.has(errorKey));
  return { rows, matched, counts, total, errors: [...matchedErrors.values()], hiddenErrors, hasSteps };
}
