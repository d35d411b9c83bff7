import type { Redactor } from './redactor';

/** How much of a logged value is copied. Whatever is cut says so. */
export interface Limits {
  /** Levels of nesting. Default: 6. */
  depth?: number;
  /** Items of one array, object, Map or Set. Default: 100. */
  items?: number;
  /** Characters of one string. Default: 10,000. */
  string?: number;
  /** Work for one call, as the estimated bytes of the copy. Default: 64,000. */
  total?: number;
}

export const DEFAULT_LIMITS: Required<Limits> = { depth: 6, items: 100, string: 10_000, total: 64_000 };

/** Lets a pattern see a secret that straddles the cut. */
const CUT_MARGIN = 200;

/** Stands for what was cut. */
export const more = (count: number): string => `… ${count} more`;

/** A text without its secrets, cut to `limit` characters. */
export function copyText(text: string, limit: number, { scrub }: Redactor): string {
  if (text.length <= limit) return scrub(text);
  const start = scrub(text.slice(0, limit + CUT_MARGIN)).slice(0, limit);
  // Joining makes a new string, where a slice would keep the whole original alive.
  return [start, more(text.length - limit)].join('');
}
