// Finds the source lines around a site. A source map is used only if it is known to match the code that ran.
import type { Site } from 'trueline';
import { isCompiled } from '#core/model/site';
import type { Excerpt } from '#explain';
import { Script } from '#source-maps';
import { download, matchesLoadedSize, isPageScript, scriptLoads, toEpochTime } from '../../page-scripts';
import type { Item } from './item';
import type { Store } from './store';

const LINES_AROUND = 4;
const MAX_LINE_LENGTH = 240;
/** How many of the page's scripts are searched for a file that the build plugin has named. */
const MAX_SCRIPTS = 40;

/** Cuts a long line, such as a minified one, down to the part around `column`. */
function clip(text: string, column: number): string {
  if (text.length <= MAX_LINE_LENGTH) return text;
  const start = Math.max(0, column - MAX_LINE_LENGTH / 8);
  return `${start ? '…' : ''}${text.slice(start, start + MAX_LINE_LENGTH)}…`;
}

function excerptOf(source: string | undefined, { line, column }: Site): Excerpt | undefined {
  const all = source?.trimEnd().split(/\r\n|[\n\r\u2028\u2029]/) ?? [];
  if (line < 1 || line > all.length) return undefined;
  const firstLine = Math.max(1, line - LINES_AROUND);
  const lines = all
    .slice(firstLine - 1, line + LINES_AROUND)
    .map((text, at) => clip(text, firstLine + at === line ? column : 0));
  // Remove the common indentation, to save room on a phone.
  const indent = Math.min(...lines.filter((text) => text.trim()).map((text) => text.search(/\S/)));
  return { firstLine, lines: lines.map((text) => text.slice(indent)) };
}

/** A script with no map is its own source. */
async function servedScript(site: Site): Promise<string | undefined> {
  if (!isPageScript(site.file)) return undefined;
  const { code, fingerprint } = await download(site.file, 'force-cache');
  return matchesLoadedSize(site.file, fingerprint) && new Script(code).fits(site) ? code : undefined;
}

/** A site from the build plugin names no script, so this searches those that were loaded before the entry. */
async function sourceInPage({ resolver }: Store, item: Item, { file }: Site): Promise<string | undefined> {
  const newestFirst = scriptLoads()
    .filter((load) => toEpochTime(load.startTime) <= item.entry.time + 1)
    .map(({ name }) => name)
    .reverse();
  const named = newestFirst.filter((url) => new URL(url).pathname.endsWith(`/${file}`));
  for (const url of new Set(named.length ? named.slice(0, 1) : newestFirst.slice(0, MAX_SCRIPTS))) {
    const mapped = await resolver.whenMapped({ file: url, line: 1, column: 1 }, item);
    const source = mapped?.map.sourceNamed(file);
    if (source !== undefined) return source;
  }
  return undefined;
}

async function findSource(store: Store, item: Item, logged: Site, shown: Site): Promise<string | undefined> {
  const { files, resolver } = store;
  if (files) return files.sources.get(shown.file) ?? files.build?.sourceNamed(shown.file);
  if (isCompiled(shown)) return item.from.isLive ? servedScript(shown) : undefined;
  if (isCompiled(logged)) return (await resolver.whenMapped(logged, item))?.map.sourceAt(logged);
  return item.from.isLive ? sourceInPage(store, item, shown) : undefined;
}

/** `logged` is the site before any source map is applied. Returns `undefined` if the source cannot be found. */
export async function findExcerpt(store: Store, item: Item, logged: Site): Promise<Excerpt | undefined> {
  await store.resolver.whenMapped(logged, item);
  const shown = store.resolver.resolve(logged, item);
  return excerptOf(await findSource(store, item, logged, shown).catch(() => undefined), shown);
}
