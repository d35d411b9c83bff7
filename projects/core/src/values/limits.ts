import { startOf, wellFormed } from '../base/unicode';
import { more } from '../model/markers';

/** How much of a logged value is copied. Each cut leaves a marker, such as `[Too deep]` or `… 12 more`. */
export interface Limits {
  /** The most levels of nesting. Default: 6. */
  depth?: number;
  /** The most items of one array, object, Map or Set. Default: 100. */
  items?: number;
  /** The most characters of one string. Default: 10,000. */
  string?: number;
  /**
   * The budget for one call's copies, in estimated bytes. Each argument and each error's cause is sure of a share, so a
   * call can exceed it. One argument never takes more than four times this. Default: 64,000.
   */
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
