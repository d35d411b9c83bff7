import { startOf, wellFormed } from '../base/unicode';
import { more } from '../model/markers';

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

/** Up to this many of an error's causes are kept. They do not count towards `depth`. */
export const MAX_CAUSES = 12;

/** A known secret is searched for this far past the point where a string is cut. */
export const MAX_SECRET_LENGTH = 100_000;

/** This much text after the cut is scrubbed too, so that a secret across the cut is still found. */
const CUT_MARGIN = 200;

/** A text as well-formed Unicode, without its secrets, and cut to `limit` characters. */
export function copyText(text: string, limit: number, scrub: (text: string) => string): string {
  if (text.length <= limit) return wellFormed(scrub(text));
  const start = startOf(scrub(text.slice(0, limit + CUT_MARGIN)), limit);
  // Joining makes a new string, where a slice would keep the whole original alive.
  return [wellFormed(start), more(text.length - startOf(text, limit).length)].join('');
}
