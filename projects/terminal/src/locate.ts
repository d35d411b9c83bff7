import { describeValue, parseStack, toTextLine, type Entry, type Site } from 'trueline';
import { positionOf } from '#core/sites/app-site';
import { placesOf, withPlaces } from '#core/sites/places';
import { originalFrameIn, type MappedScript } from '#source-maps';
import { wantsColors } from './output';

/** Finds a script and its map as the server has them now. They may be newer than the code that the page runs. */
export type FindMap = (script: URL) => Promise<MappedScript | undefined>;

/** Maps an entry's site and stacks to the original files, where their maps can be found. */
export async function locateEntry(entry: Entry, findMap: FindMap): Promise<Entry> {
  const files = new Set(placesOf(entry).map(({ file }) => file));
  const maps = new Map<string, MappedScript | undefined>();
  // Only URLs need mapping. A site that the plugin wrote is an original path already.
  for (const file of [...files].filter((each) => /^https?:/.test(each) && URL.canParse(each))) {
    // If the map fails to load, the compiled position is still worth printing.
    maps.set(file, await findMap(new URL(file)).catch(() => undefined));
  }

  return withPlaces(entry, (site) => {
    const found = maps.get(site.file);
    return (found && originalFrameIn(found, site)) || site;
  });
}

const frameText = (site: Site): string =>
  site.function ? `    at ${site.function} (${positionOf(site)})` : `    at ${positionOf(site)}`;

/** A frame with no position, such as a built-in's. */
const BARE_FRAME = /^\s*at |^\S*@/;

/** Lines that are not frames, such as a cause's title or a Python traceback, are kept and restart the count. */
function cutStack(stack: string, depth: number): string {
  const kept: string[] = [];
  let count = 0;
  for (const line of stack.split('\n')) {
    const [site] = parseStack(line);
    if (site) {
      if (count < depth) kept.push(frameText(site));
      count++;
    } else if (line && !BARE_FRAME.test(line)) {
      kept.push(line);
      count = 0;
    }
  }
  return kept.join('\n');
}

function cutErrors(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map((item) => cutErrors(item, depth));
  const cut = Object.fromEntries(Object.entries(value).map(([key, each]) => [key, cutErrors(each, depth)]));
  const { kind, label, stack = '' } = describeValue(value);
  return kind === 'error' ? { ...cut, stack: `${label}\n${cutStack(stack, depth)}` } : cut;
}

/** Cuts each of an entry's stacks to `depth` frames, and writes all frames in V8's format. */
export const withShortStacks = (entry: Entry, depth: number): Entry => ({
  ...entry,
  args: cutErrors(entry.args, depth) as unknown[],
  fields: cutErrors(entry.fields, depth) as Entry['fields'],
  ...(entry.stack && { stack: cutStack(entry.stack, depth) }),
});

/** An entry as the terminal shows it. */
export const toShortText = (entry: Entry, depth: number): string =>
  toTextLine(withShortStacks(entry, depth), { colors: wantsColors() });
