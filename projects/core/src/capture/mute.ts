import { checkPattern, checkString } from '../base/checks';
import { refuse } from '../base/mistake';
import { noop } from '../base/noop';
import { finds } from '../base/objects';
import { formatMessage } from '../formats/format-message';
import { requestFrom } from '../hub/feature-request';
import type { Entry } from '../model/entry';
import { compileQuery } from '../query/compile-query';
import { sitesOf } from '../query/entry-view';
import { checkCapture, targetOf, type CaptureOptions } from './shared-capture';

/** What `mute` takes. A message is muted if any of the three matches it. */
export interface MuteOptions extends CaptureOptions {
  /** In the filter language. */
  query?: string;
  /** A part of the message, or a pattern for it. */
  pattern?: string | RegExp;
  /** A part of the calling script's URL, or a pattern for it. */
  file?: string | RegExp;
}

/** Matches a query that can look at the file: one with a site term, or with a regular expression. */
const MAY_READ_SITE = /\b(file|url|function):|\//i;

/** Keeps matching messages out of the console, the history and the sinks, and counts them. Returns its undo. */
export function mute(options: MuteOptions): () => void {
  checkCapture('mute', options, { query: checkString, pattern: checkPattern, file: checkPattern });
  const { query = '', pattern, file } = options;
  const matchesQuery = query.trim() ? compileQuery(query) : undefined;
  if (!matchesQuery && !pattern && !file) refuse('mute options', 'nothing to match', 'query, pattern or file');
  const target = targetOf('mute', options);
  if (!target) return noop;

  function matches(entry: Entry): boolean {
    if (matchesQuery?.(entry)) return true;
    if (pattern && finds(pattern, formatMessage(entry))) return true;
    return !!file && sitesOf(entry).some((site) => finds(file, site.file));
  }

  const unmute = target.writer.mute(matches);
  // Matching a file needs each entry's site, and by default the lower levels record none.
  const undoSites =
    file || MAY_READ_SITE.test(query) ? requestFrom(target.hub, { sites: 'trace', isRequired: true }) : noop;
  return () => {
    unmute();
    undoSites();
  };
}
