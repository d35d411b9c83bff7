import { compileQuery, type Query } from 'trueline';
import type { Item } from './item';
import { withOriginalSite } from './original-entry';
import type { Prefs } from './prefs';
import type { Resolver } from './resolver';

export type FilterChoice = Pick<Prefs, 'query' | 'hiddenLevels' | 'hideNetwork' | 'onlySteps'>;

export const NO_FILTER: FilterChoice = { query: '', hiddenLevels: [], hideNetwork: false, onlySteps: false };

export type ItemTest = (item: Item) => boolean;

/** Matches a query that can test the file. Such a query must see the original file name, as the rows do. */
const USES_FILE = /\b(file|url):|(^|[\s(!-])\//i;

/** What the user has chosen to see, and its compiled form. */
export class Filter {
  choice = NO_FILTER;
  /** The last valid query. It stays in force while the filter box holds an invalid one. */
  query?: Query;
  text = '';
  error?: string;
  /** Items cache their result for this function, so replacing it makes them all be tested again. */
  test?: ItemTest;
  readonly #resolver: Resolver;

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  get isActive(): boolean {
    const { hiddenLevels, hideNetwork, onlySteps } = this.choice;
    return !!this.query || hiddenLevels.length > 0 || hideNetwork || onlySteps;
  }

  get usesFile(): boolean {
    return USES_FILE.test(this.text);
  }

  get usesTime(): boolean {
    return /\bsince:/i.test(this.text);
  }

  change({ query, hiddenLevels, hideNetwork, onlySteps }: FilterChoice): void {
    const isNewQuery = query !== this.choice.query;
    this.choice = { query, hiddenLevels, hideNetwork, onlySteps };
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
    const { query, usesFile } = this;
    this.test = query && ((item) => query(usesFile ? withOriginalSite(this.#resolver, item) : item.entry));
  }
}
