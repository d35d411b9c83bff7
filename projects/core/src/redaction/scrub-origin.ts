import type { DraftEntry } from '../model/entry';
import type { Site } from '../model/site';

type Scrub = (text: string) => string;

/** A URL's query or fragment, in a line of a stack. */
const QUERY_IN_FRAME = /[?#].*(?=:\d+:\d+)/g;

const scrubSite = (site: Site, scrub: Scrub): Site =>
  /[?#]/.test(site.file) ? { ...site, file: scrub(site.file) } : site;

/**
 * Hides secrets in an entry's context, sites and stack. The file of an inline script is the page's URL, whose query may
 * hold a secret. A context may be named after a URL too.
 */
export function scrubOrigin(entry: DraftEntry, scrub: Scrub): void {
  const { context, site, callers, stack } = entry;
  if (/[=@]/.test(context)) entry.context = scrub(context);
  if (site) entry.site = scrubSite(site, scrub);
  if (callers) entry.callers = callers.map((caller) => scrubSite(caller, scrub));
  if (stack) entry.stack = stack.replace(QUERY_IN_FRAME, scrub);
}
