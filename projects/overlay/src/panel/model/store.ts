import { compileQuery, toJsonLine, toTextLine, type Entry, type Query } from 'trueline';
import { lastOf } from '#core/base/lists';
import type { PanelHost } from '../../contract';
import { flip, type Item } from './item';
import { createLiveFeed } from './live-feed';
import { withOriginalSite } from './original-entry';
import { loadPrefs, savePrefs, type Prefs } from './prefs';
import { scan, selectRows, type Selection, type Test } from './select-rows';
import { createResolver } from './resolver';
import { copyText, download, readLogFile, toBlob, type LogFile } from './transfer';
import { counted } from './words';

const PROGRESS_MS = 150;

const toText = (entry: Entry): string => toTextLine(entry, { timestamp: 'iso' });

export type Sheet = 'help' | 'contexts' | 'menu';

/** The panel's state. Views read it, and change it through `set` and the actions. */
export class Store {
  prefs = loadPrefs();
  /** The last query that compiled, which stays in force while the box holds a malformed one. */
  query?: Query;
  queryError?: string;
  following = true;
  paused = false;
  /** The file that is shown in place of the live history. */
  file?: LogFile;
  sheet?: Sheet;
  notice?: { readonly text: string; readonly isError?: boolean };
  /** The key of the row that the keyboard is on. */
  activeKey?: number;
  /** The key of a row that the list is to scroll to. */
  reveal?: number;
  items: readonly Item[] = [];
  selection: Selection = selectRows([], undefined, this.prefs);
  /** False while older entries are still to be searched. */
  isComplete = true;
  /** Rises when rows that are on screen may look different: one was opened, or a source map came. */
  rowChanges = 0;
  /** Entries logged since the list stopped following. */
  newCount = 0;

  readonly host: PanelHost;
  readonly resolver = createResolver(() => {
    this.rowChanges++;
    this.#retest();
    this.#redraw();
  });
  readonly #redraw: () => void;
  readonly #feed: ReturnType<typeof createLiveFeed>;
  #queryText = '';
  #test?: Test;
  #isStale = true;
  #lastSeenId?: number;
  #selectedAt = 0;
  #isScanned = true;

  constructor(host: PanelHost, redraw: () => void) {
    this.host = host;
    this.#redraw = redraw;
    this.#feed = createLiveFeed(host.hub.history);
    this.#compile(this.prefs.query);
  }

  /** Shows no rows until the next update, and follows from there. */
  reset(): void {
    this.selection = selectRows([], undefined, this.prefs);
    this.following = true;
    this.#isStale = true;
    this.isComplete = false;
  }

  /** Does the next slice of work on the items and the rows. Called before each drawing. */
  update(): void {
    const mode = this.paused ? 'pause' : this.following ? 'follow' : 'hold';
    // Selecting passes over all items, so a long search does it only now and then, and in a frame of its own.
    const isProgressDue =
      !this.isComplete && !this.#isStale && (this.#isScanned || performance.now() - this.#selectedAt > PROGRESS_MS);
    if (isProgressDue) {
      this.#select();
      // Entries may have come since the scan.
      return this.#redraw();
    }
    const feed = this.file
      ? { items: this.file.items, isComplete: true }
      : this.#feed(mode, this.host.archive()?.loads());
    if (this.#isStale || feed.items !== this.items || !this.isComplete) {
      this.items = feed.items;
      this.#isScanned = scan(this.items, this.#test) && feed.isComplete;
      if (this.#isStale || this.isComplete) this.#select();
    }
    const entries = this.host.hub.history.entries();
    const lastId = lastOf(entries)?.id;
    if (mode === 'follow' || this.file || !lastId) this.#lastSeenId = lastId;
    // After a clear, all that there is is new.
    this.newCount =
      this.#lastSeenId && lastId ? lastId - this.#lastSeenId : entries.length + this.host.hub.history.dropped;
  }

  /** `since:` matches fewer entries as time passes. Returns the function that stops watching. */
  watchClock(): () => void {
    const timer = setInterval(() => {
      if (!/\bsince:/i.test(this.#queryText) || !this.isComplete || !this.following) return;
      this.#test = undefined;
      this.#retest();
      this.#redraw();
    }, 5000);
    return () => clearInterval(timer);
  }

  set(
    change: Partial<Pick<Store, 'following' | 'paused' | 'file' | 'sheet' | 'notice' | 'activeKey' | 'reveal'>>,
  ): void {
    Object.assign(this, change);
    this.#redraw();
  }

  setPrefs(change: Partial<Prefs>): void {
    this.prefs = { ...this.prefs, ...change };
    savePrefs(this.prefs);
    this.#redraw();
  }

  setFilter(change: Partial<Pick<Prefs, 'query' | 'hiddenLevels' | 'hideNetwork'>>): void {
    if (change.query !== undefined) this.#compile(change.query);
    this.#isStale = true;
    this.setPrefs(change);
  }

  /** Narrows the query by a term. */
  addTerm(term: string): void {
    const query = this.#queryText.trim();
    if (!` ${query} `.includes(` ${term} `)) this.setFilter({ query: `${query} ${term}`.trim() });
  }

  /** Opens or closes a part of a row. The list stops following, so that the row stays under the pointer. */
  flip(item: Item, path: string): void {
    flip(item, path);
    this.rowChanges++;
    this.#isStale ||= path === 'group';
    this.set({ following: false });
  }

  clear(): void {
    this.host.archive()?.clear();
    this.host.hub.history.clear();
    this.set({ following: true, activeKey: undefined });
  }

  async copy(items: readonly Item[]): Promise<void> {
    const copied = await copyText(toBlob(this.resolver, items, toText), this.host.shell.layer);
    const text = `Copied ${counted(items.length, 'entry', 'entries')}.`;
    this.set({ notice: copied ? { text } : { text: 'The browser refused to copy. Download instead.', isError: true } });
  }

  async download(ending: 'txt' | 'jsonl'): Promise<void> {
    download(await toBlob(this.resolver, this.selection.matched, ending === 'txt' ? toText : toJsonLine), ending);
  }

  async open(file: File | undefined): Promise<void> {
    if (!file) return;
    try {
      this.set({
        file: await readLogFile(file),
        following: true,
        activeKey: undefined,
        notice: undefined,
        sheet: undefined,
      });
    } catch (error) {
      this.set({ notice: { text: (error as Error).message, isError: true }, sheet: undefined });
    }
  }

  #select(): void {
    this.selection = selectRows(this.items, this.#test, this.prefs);
    this.isComplete = this.#isScanned;
    this.#isStale = false;
    this.#selectedAt = performance.now();
  }

  #compile(text: string): void {
    try {
      this.query = text.trim() ? compileQuery(text) : undefined;
      this.queryError = undefined;
      this.#queryText = text;
      this.#test = undefined;
      this.#retest();
    } catch (error) {
      this.queryError = (error as Error).message;
    }
  }

  /** A new test function makes every item be tested again. */
  #retest(): void {
    const { query } = this;
    // Rows show the original file, so that is what a query on files must see.
    const readsFile = /\b(file|url):|(^|[\s(!-])\//i.test(this.#queryText);
    if (!query || (this.#test && !readsFile)) return;
    this.#test = (item) => query(readsFile ? withOriginalSite(this.resolver, item) : item.entry);
    this.#isStale = true;
  }
}
