// Node names an ES module by a `file:` URL. In an entry, a URL means a page's script, whose positions are marked as
// compiled. So a server's entries name their files by path, as they do for CommonJS.
import { attempt } from '../base/attempt';
import { isObject } from '../base/objects';
import type { DraftEntry } from '../model/entry';
import type { Site } from '../model/site';
import { appSiteIn } from '../sites/app-site';

const FILE_URL_START = 'file://';

const decoded = (escapes: string): string => attempt(() => decodeURIComponent(escapes)) ?? escapes;

export const pathOfUrl = (file: string): string =>
  file.startsWith(FILE_URL_START)
    ? file.replace(/^file:\/\/(\/(?=\w:))?/, '').replace(/(%[\da-f]{2})+/gi, decoded)
    : file;

const siteWithPath = (site: Site): Site => ({ ...site, file: pathOfUrl(site.file) });

const FRAME_LINE = /^ +at .*/gm;
const FILE_URL = /file:\/\/\S+/g;

/** Only frames change. A URL in the error's message is the app's own text. */
const stackWithPaths = (stack: string): string =>
  stack.replace(FRAME_LINE, (line) => line.replace(FILE_URL, pathOfUrl));

/** Changes a recorded copy in place, since copying every entry again would be slow. */
function setPathsInStacks(copy: unknown): void {
  if (!isObject(copy)) return;
  const { stack } = copy as { stack?: unknown };
  if (typeof stack === 'string' && stack.includes(FILE_URL_START)) Reflect.set(copy, 'stack', stackWithPaths(stack));
  for (const value of Object.values(copy)) setPathsInStacks(value);
}

export function setPaths(entry: DraftEntry): void {
  const { site, callers, stack } = entry;
  if (site?.file.startsWith(FILE_URL_START)) entry.site = siteWithPath(site);
  if (callers?.some(({ file }) => file.startsWith(FILE_URL_START))) {
    // With paths, fewer frames can be the app's site.
    const kept = appSiteIn(callers.map(siteWithPath)).callers;
    if (kept) entry.callers = kept;
    else delete entry.callers;
  }
  if (stack) entry.stack = stackWithPaths(stack);
  setPathsInStacks(entry.args);
  setPathsInStacks(entry.fields);
}
