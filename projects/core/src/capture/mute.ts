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

/**
 * The options of `mute`. Give at least one of `query`, `pattern` and `file`. A message is muted if any of them matches.
 */
export interface MuteOptions extends CaptureOptions {
  /** A query in the [filter language](../filter-language.md). */
  query?: string;
  /** Text that the message contains, or a pattern that it matches. */
  pattern?: string | RegExp;
  /** Text that the calling script's URL contains, or a pattern that it matches. It makes every call capture a stack. */
  file?: string | RegExp;
}

/** Matches a query that can look at the file: one with a site term, or with a regular expression. */
const MAY_READ_SITE = /\b(file|url|function):|\//i;

/**
 * Keeps matching messages out of the console, the history and the sinks. `hub.history.muted` counts them. To mute plain
 * `console` calls too, use it with `captureConsole`. Returns a function that stops the muting.
 *
 * @example
 * ```ts
 * import { captureConsole, mute } from 'trueline';
 *
 * captureConsole();
 * mute({ pattern: '[vite]', file: 'chat-widget.js' });
 * ```
 */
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
  const needsSites = file || MAY_READ_SITE.test(query);
  const allSites = { sites: 'trace' } as const;
  const undoSites = needsSites ? requestFrom(target.hub, { ...allSites, isRequired: true }, allSites) : noop;
  return () => {
    unmute();
    undoSites();
  };
}
