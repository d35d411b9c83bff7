import type { Entry, History } from 'trueline';
import { lastOf } from '#core/base/lists';
import type { SavedLoad } from '../../contract';
import { earlierItems } from './earlier-items';
import { indexOfKey, toLiveItems, type Item } from './item';

/** `follow` mirrors the ring; `hold` keeps what the ring drops, for a reader who has scrolled up; `pause` changes nothing. */
export type Mode = 'follow' | 'hold' | 'pause';

type Loads = readonly SavedLoad[];

/** So many entries become items in one step, the newest first, so that no task is long. */
const STEP = 5000;

export interface Feed {
  readonly items: readonly Item[];
  /** False while older entries are still to come. */
  readonly isComplete: boolean;
}

/** Returns the function that gives the items to show for a history. */
export function createLiveFeed(history: History): (mode: Mode, loads: Loads | undefined) => Feed {
  let live: Item[] = [];
  let earlier: Item[] = [];
  let feed: Feed = { items: [], isComplete: false };
  let seen: { entries?: readonly Entry[]; loads?: Loads; mode?: Mode } = {};

  return (mode, loads) => {
    const entries = history.entries();
    if (feed.isComplete && entries === seen.entries && loads === seen.loads && mode === seen.mode) return feed;
    if (loads !== seen.loads) earlier = earlierItems(loads ?? []);
    seen = { entries, loads, mode };
    // Ids rise by one, so an id tells an entry's place.
    const firstId = entries[0]?.id ?? Infinity;
    const missing = (): number => (live[0] ? Math.max(0, live[0].key - firstId) : 0);

    if (mode === 'follow' || !entries.length) live = live.slice(indexOfKey(live, firstId));
    const next = live.length ? (lastOf(live) as Item).key + 1 - firstId : 0;
    if (missing()) {
      (live[0] as Item).repeats = undefined;
      live = toLiveItems(entries.slice(Math.max(0, missing() - STEP), missing())).concat(live);
    }
    if (mode === 'follow' && entries.length - next > STEP) live = toLiveItems(entries.slice(-STEP));
    // Holding stops at a gap, and at twice the ring, which bounds the memory.
    else if (mode === 'follow' || (mode === 'hold' && next >= 0 && live.length < 2 * entries.length)) {
      live = live.concat(toLiveItems(entries.slice(next, next + STEP)));
    }
    feed = { items: earlier.length ? earlier.concat(live) : live, isComplete: !missing() };
    return feed;
  };
}
