import { describeValue, parseStack, type Entry, type Site } from 'trueline';
import { positionOf } from '#core/sites/app-site';
import { withPlaces } from '#core/sites/places';
import { originalIn, type MappedScript } from '#source-maps';

/** Finds a script and its map as the server has them now, which may be newer than what the page runs. */
export type FindMap = (script: URL) => Promise<MappedScript | undefined>;

/** An entry with its site and stacks in the original files, as far as those are known. */
export async function locateEntry(entry: Entry, findMap: FindMap): Promise<Entry> {
  const files = new Set<string>();
  withPlaces(entry, (site) => {
    files.add(site.file);
    // So that every caller is asked for.
    return { ...site, isLibrary: true };
  });

  const maps = new Map<string, MappedScript | undefined>();
  // What the transform wrote is a path, and original already.
  for (const file of [...files].filter((each) => /^https?:/.test(each) && URL.canParse(each))) {
    // Without its map, the place in the script is still worth printing.
    maps.set(file, await findMap(new URL(file)).catch(() => undefined));
  }

  return withPlaces(entry, (site) => {
    const found = maps.get(site.file);
    return (found && originalIn(found, site)) || site;
  });
}

const frameText = (site: Site): string =>
  site.function ? `    at ${site.function} (${positionOf(site)})` : `    at ${positionOf(site)}`;

const cutStack = (stack: string, depth: number): string => parseStack(stack).slice(0, depth).map(frameText).join('\n');

function cutErrors(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map((item) => cutErrors(item, depth));
  const cut = Object.fromEntries(Object.entries(value).map(([key, each]) => [key, cutErrors(each, depth)]));
  const { kind, label, stack = '' } = describeValue(value);
  return kind === 'error' ? { ...cut, stack: `${label}\n${cutStack(stack, depth)}` } : cut;
}

/** An entry with each of its stacks cut to `depth` frames, all written in one way. */
export const withShortStacks = (entry: Entry, depth: number): Entry => ({
  ...entry,
  args: cutErrors(entry.args, depth) as unknown[],
  fields: cutErrors(entry.fields, depth) as Entry['fields'],
  ...(entry.stack && { stack: cutStack(entry.stack, depth) }),
});
