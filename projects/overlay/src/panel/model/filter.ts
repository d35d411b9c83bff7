import { compileQuery, type Query } from 'trueline';
import type { Item } from './item';
import { withOriginalSite } from './original-entry';
import type { Prefs } from './prefs';
import type { Resolver } from './resolver';

export type FilterChoice = Pick<Prefs, 'query' | 'hiddenLevels' | 'hideNetwork'>;

export const NO_FILTER: FilterChoice = { query: '', hiddenLevels: [], hideNetwork: false };

export type Test = (item: Item) => boolean;

/** Rows show the original file, so that is what a query on files must see. */
const READS_FILE = /\b(file|url):|(^|[\s(!-])\//i;

/** What the user has chosen to see, and its compiled form. */
export class Filter {
  choice = NO_FILTER;
  /** The last query that compiled, which stays in force while the box holds a malformed one. */
  query?: Query;
  text = '';
  error?: string;
  /** A new function makes every item be tested again. */
  test?: Test;
  readonly #resolver: Resolver;

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  get isActive(): boolean {
    return !!this.query || this.choice.hiddenLevels.length > 0 || this.choice.hideNetwork;
  }

  get readsFile(): boolean {
    return READS_FILE.test(this.text);
  }

  get readsClock(): boolean {
    return /\bsince:/i.test(this.text);
  }

  change({ query, hiddenLevels, hideNetwork }: FilterChoice): void {
    const isNewQuery = query !== this.choice.query;
    this.choice = { query, hiddenLevels, hideNetwork };
    if (!isNewQuery) return;
    try {
      this.query = query.trim() ? compileQuery(query) : undefined;
      this.error = undefined;
      this.text = query;
      this.retest();
    } catch (error) {
      this.error = (error as Error).message;
    }
  }

  retest(): void {
    const { query, readsFile } = this;
    this.test = query && ((item) => query(readsFile ? withOriginalSite(this.#resolver, item) : item.entry));
  }
}
