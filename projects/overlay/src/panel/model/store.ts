import { lastOf } from '#core/base/lists';
import { keptBefore } from '#core/capture/steps/kept-entries';
import { isSameValue } from '#core/model/same-value';
import { archiveOf, type PanelHost } from '../../contract';
import { ExtraItems } from './extra-items';
import { Filter, NO_FILTER, type FilterChoice } from './filter';
import { openGroupsAround, setOpen, toLiveItems, type Item } from './item';
import { createLiveFeed } from './live-feed';
import type { OpenedFiles } from './log-files';
import { loadPrefs, savePrefs, type Prefs } from './prefs';
import { contextTerm } from './query-text';
import { createResolver } from './resolver';
import { scan, selectRows, type Selection } from './select-rows';
import { createFieldSharing, type SharedFields } from './shared-fields';

const PROGRESS_MS = 150;
const CLOCK_MS = 5000;

export type Sheet = 'help' | 'contexts' | 'menu' | 'share';

export interface Notice {
  readonly text: string;
  /** An error stays until it is dismissed. */
  readonly isError?: boolean;
  readonly action?: { readonly label: string; run(): void };
}

/** A row that the list is to scroll to. */
export interface Reveal {
  readonly key: number;
  /** Puts the row near the middle, so that its neighbours are visible. */
  readonly isCentered?: boolean;
}

/** The panel's state. Views read it, and change it through `set` and the actions. */
export class Store {
  prefs = loadPrefs();
  following = true;
  paused = false;
  /** Opened files, which are shown instead of the live history. */
  files?: OpenedFiles;
  sheet?: Sheet;
  notice?: Notice;
  /** The key of the row that the keyboard is on. */
  activeKey?: number;
  reveal?: Reveal;
  items: readonly Item[] = [];
  selection: Selection = selectRows([], undefined, NO_FILTER);
  /** The fields that are shown above the list, and not in each row. */
  sharedFields: SharedFields = {};
  /** Runs once, when all items have been loaded and searched. */
  whenComplete?: () => void;
  /** False while older entries are still to be searched. */
  isComplete = true;
  /** Incremented when visible rows must be drawn again, as when one is opened or a source map loads. */
  rowChanges = 0;
  /** Entries logged since the list stopped following. */
  newCount = 0;

  readonly host: PanelHost;
  /** True in a report, where the panel is the whole page and has no live history. */
  readonly isViewer: boolean;
  readonly resolver = createResolver(() => {
    if (this.filter.usesFile) this.#retest();
    this.redrawRows();
  });
  readonly filter = new Filter(this.resolver);
  readonly extraItems: ExtraItems;
  readonly #redraw: () => void;
  readonly #feed: ReturnType<typeof createLiveFeed>;
  readonly #sharedFieldsOf = createFieldSharing();
  #isStale = true;
  #lastSeenId?: number;
  #selectedAt = 0;
  #isScanned = true;
  #hasUnshownResults = false;

  constructor(host: PanelHost, redraw: () => void, isViewer: boolean) {
    this.host = host;
    this.isViewer = isViewer;
    this.extraItems = new ExtraItems(host.hub);
    this.#redraw = redraw;
    this.#feed = createLiveFeed(host.hub.history);
    if (!isViewer) this.filter.change(this.prefs);
  }

  /** Empties the list until the next update, and resumes following. */
  reset(): void {
    this.selection = selectRows([], undefined, NO_FILTER);
    this.following = true;
    this.#isStale = true;
    this.isComplete = false;
  }

  /** Does the next slice of work on the items and the rows. Called before each drawing. */
  update(): void {
    const { history } = this.host.hub;
    const mode = this.paused ? 'pause' : this.following ? 'follow' : 'hold';
    // Selecting rows visits every item, so a long search does it only now and then, and in a frame of its own.
    const isProgressDue = this.#isScanned || performance.now() - this.#selectedAt > PROGRESS_MS;
    if (this.#hasUnshownResults && !this.#isStale && isProgressDue) {
      this.#select();
      // Entries may have come since the scan.
      return this.#redraw();
    }
    if (!this.paused) this.extraItems.update();
    const feed = this.files ? undefined : this.#feed(mode, archiveOf(this.host.hub)?.loads());
    const items = this.files?.items ?? this.extraItems.mergeInto(feed?.items ?? []);
    if (this.#isStale || items !== this.items || !this.isComplete) {
      if (items !== this.items) this.#setItems(items);
      this.#isScanned = scan(items, this.filter.test) && (feed?.isComplete ?? true);
      if (this.#isStale || this.isComplete) this.#select();
      else this.#hasUnshownResults = true;
    }
    const entries = history.entries();
    const lastId = lastOf(entries)?.id;
    if (mode === 'follow' || this.files || !lastId) this.#lastSeenId = lastId;
    // If the history was empty when following stopped, every entry is new.
    this.newCount = this.#lastSeenId && lastId ? lastId - this.#lastSeenId : entries.length + history.dropped;
  }

  /** `since:` matches fewer entries as time passes. Returns the function that stops watching. */
  watchClock(): () => void {
    const timer = setInterval(() => {
      if (this.filter.usesTime && this.isComplete && this.following) this.#retest();
    }, CLOCK_MS);
    return () => clearInterval(timer);
  }

  set(change: Partial<Pick<Store, 'following' | 'paused' | 'sheet' | 'notice' | 'activeKey' | 'reveal'>>): void {
    Object.assign(this, change);
    this.#redraw();
  }

  redrawRows(): void {
    this.rowChanges++;
    this.#redraw();
  }

  setPrefs(change: Partial<Prefs>): void {
    this.prefs = { ...this.prefs, ...change };
    savePrefs(this.prefs);
    this.#redraw();
  }

  /** Only the live view's filter is remembered. */
  setFilter(change: Partial<FilterChoice>): void {
    this.filter.change({ ...this.filter.choice, ...change });
    this.#isStale = true;
    if (this.files) this.#redraw();
    else this.setPrefs(this.filter.choice);
  }

  /** Narrows the query by a term. */
  addTerm(term: string): void {
    const query = this.filter.text.trim();
    if (!` ${query} `.includes(` ${term} `)) this.setFilter({ query: `${query} ${term}`.trim() });
  }

  /** Hides a context, also if the query has just been narrowed to it. */
  hideContext(context: string): void {
    const { query } = this.filter.choice;
    const term = contextTerm(context);
    const others = ` ${this.filter.text} `.replace(` ${term} `, ' ').trim();
    this.setFilter({ query: `${others} -${term}`.trim() });
    const action = { label: 'Undo', run: () => this.setFilter({ query }) };
    this.set({ notice: { text: 'The context is hidden.', action } });
  }

  /** Removes the filter. Given an item, scrolls to it and offers to restore the filter. */
  showAll(item = this.selection.rows.find(({ key }) => key === this.activeKey)): void {
    const { choice } = this.filter;
    this.setFilter(NO_FILTER);
    if (!item) return;
    const back = (): void => {
      this.setFilter(choice);
      this.jumpTo(item);
    };
    this.jumpTo(item);
    this.set({ notice: { text: 'Showing all.', action: { label: 'Back to the filter', run: back } } });
  }

  jumpTo(item: Item): void {
    openGroupsAround(this.items, item);
    this.#isStale = true;
    this.set({ following: false, activeKey: item.key, reveal: { key: item.key, isCentered: true } });
  }

  /** Opens or closes parts of a row. The list stops following, so that the row stays where the user is reading. */
  setOpen(item: Item, paths: readonly string[], open: boolean): void {
    setOpen(item, paths, open);
    this.#isStale ||= paths.includes('group');
    this.following = false;
    this.redrawRows();
  }

  /** Shows files, with no filter. Given `undefined`, returns to the live history and its saved filter. */
  showFiles(files: OpenedFiles | undefined): void {
    this.files = files;
    this.filter.change(files ? NO_FILTER : this.prefs);
    this.#isStale = true;
    this.whenComplete = files && (() => this.#showLastError());
    this.set({ following: true, activeKey: undefined, notice: undefined, sheet: undefined });
  }

  clear(): void {
    const { hub } = this.host;
    const entries = hub.history.entries();
    const kept = keptBefore(hub.history, entries[0]?.id ?? 0);
    const cleared = [...this.extraItems.clear(), ...toLiveItems([...kept, ...entries])];
    const restoreSaved = archiveOf(hub)?.clear();
    const undo = (): void => {
      restoreSaved?.();
      this.extraItems.restore(cleared);
      this.set({ following: true });
    };
    hub.history.clear();
    // Clearing an empty list keeps the earlier notice, so that a double tap does not lose the undo.
    const hadAny = cleared.length > 0 || this.selection.total > 0;
    const notice = hadAny ? { text: 'Cleared.', action: { label: 'Undo', run: undo } } : this.notice;
    this.set({ following: true, activeKey: undefined, sheet: undefined, notice });
  }

  #showLastError(): void {
    const last = lastOf(this.selection.matched.filter(({ errorKey }) => errorKey));
    if (last) this.jumpTo(last);
  }

  #setItems(items: readonly Item[]): void {
    const sharedFields = this.#sharedFieldsOf(items);
    if (!isSameValue(sharedFields, this.sharedFields)) this.rowChanges++;
    this.sharedFields = sharedFields;
    this.items = items;
  }

  #select(): void {
    this.selection = selectRows(this.items, this.filter.test, this.filter.choice);
    this.isComplete = this.#isScanned;
    this.#isStale = false;
    this.#hasUnshownResults = false;
    this.#selectedAt = performance.now();
    const { whenComplete } = this;
    if (!whenComplete || !this.isComplete) return;
    this.whenComplete = undefined;
    whenComplete();
    // It may have opened a group.
    if (this.#isStale) this.#select();
  }

  #retest(): void {
    this.filter.retest();
    this.#isStale = true;
    this.#redraw();
  }
}
