import type { Entry, History } from 'trueline';
import { lastOf } from '#core/base/lists';
import { keptBefore } from '#core/capture/steps/kept-entries';
import type { SavedLoad } from '../../contract';
import { earlierItems } from './earlier-items';
import { indexOfKey, LIVE, toItem, toLiveItems, type Item } from './item';

/**
 * `follow` mirrors the history. `hold` also keeps the entries that the history drops, for a user who has scrolled up.
 * `pause` adds no new entries.
 */
export type Mode = 'follow' | 'hold' | 'pause';

type Loads = readonly SavedLoad[];

/** How many entries become items in one call. The limit keeps the page responsive. */
const STEP = 5000;

export interface Feed {
  readonly items: readonly Item[];
  /** False while older entries are still to come. */
  readonly isComplete: boolean;
}

const AFTER_KEPT = 'Above this line, only the last steps, errors and requests were kept';

/** Returns items for the kept entries that the history has dropped, and a divider. Items in `known` are reused. */
function keptItems(history: History, first: Item | undefined, known: readonly Item[]): Item[] {
  if (!first || !history.dropped) return [];
  const items = keptBefore(history, first.key).map(
    (entry) => known.find((item) => item.entry === entry && !item.divider) ?? toItem(entry, entry.id, LIVE),
  );
  const last = lastOf(items);
  return last ? [...items, toItem(last.entry, last.key + 0.5, LIVE, AFTER_KEPT)] : [];
}

/** Returns the function that gives the items to show for a history. */
export function createLiveFeed(history: History): (mode: Mode, loads: Loads | undefined) => Feed {
  let live: Item[] = [];
  let earlier: Item[] = [];
  let kept: Item[] = [];
  let feed: Feed = { items: [], isComplete: false };
  let seen: { entries?: readonly Entry[]; loads?: Loads; mode?: Mode } = {};

  return (mode, loads) => {
    const entries = history.entries();
    if (feed.isComplete && entries === seen.entries && loads === seen.loads && mode === seen.mode) return feed;
    if (loads !== seen.loads) earlier = earlierItems(loads ?? []);
    seen = { entries, loads, mode };
    // Ids are consecutive, so an entry's index is its id minus the first id.
    const firstId = entries[0]?.id ?? Infinity;
    const missing = (): number => (live[0] ? Math.max(0, live[0].key - firstId) : 0);

    if (mode === 'follow' || !entries.length) live = live.slice(indexOfKey(live, firstId));
    const next = live.length ? (lastOf(live) as Item).key + 1 - firstId : 0;
    if (missing()) {
      (live[0] as Item).repeats = undefined;
      live = toLiveItems(entries.slice(Math.max(0, missing() - STEP), missing())).concat(live);
    }
    if (mode === 'follow' && entries.length - next > STEP) live = toLiveItems(entries.slice(-STEP));
    // To bound memory, `hold` stops adding at twice the history's size. It also stops once it has missed an entry.
    else if (mode === 'follow' || (mode === 'hold' && next >= 0 && live.length < 2 * entries.length)) {
      live = live.concat(toLiveItems(entries.slice(next, next + STEP)));
    }
    kept = missing() ? [] : keptItems(history, live[0], kept);
    feed = { items: earlier.length || kept.length ? earlier.concat(kept, live) : live, isComplete: !missing() };
    return feed;
  };
}
