import type { DraftEntry } from '../model/entry';
import type { Site } from '../model/site';
import type { Redactor } from './redactor';

/** A URL's query or fragment, in a line of a stack. */
const QUERY_IN_FRAME = /[?#].*(?=:\d+:\d+)/g;

const scrubSite = (site: Site, { scrub }: Redactor): Site =>
  /[?#]/.test(site.file) ? { ...site, file: scrub(site.file) } : site;

/**
 * Hides secrets in an entry's context, sites and stack. The file of an inline script is the page's URL, whose query may
 * hold a secret. A context may be named after a URL too.
 */
export function scrubOrigin(entry: DraftEntry, redactor: Redactor): void {
  const { context, site, callers, stack } = entry;
  if (/[=@]/.test(context)) entry.context = redactor.scrub(context);
  if (site) entry.site = scrubSite(site, redactor);
  if (callers) entry.callers = callers.map((caller) => scrubSite(caller, redactor));
  if (stack) entry.stack = stack.replace(QUERY_IN_FRAME, (query) => redactor.scrub(query));
}
