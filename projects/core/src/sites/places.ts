import { isObject } from '../base/objects';
import { isRequest, type Entry } from '../model/entry';
import { isCompiled, siteFrom, type Site } from '../model/site';
import { isLibraryFile, positionOf } from './app-site';
import { parseFrame } from './stack';

// Applies source maps to all the positions in an entry.

/** Maps a position to its original. Returns the same position if the original is unknown. */
export type Place = (site: Site) => Site & { readonly isLibrary?: boolean };

/** What bundlers put before a project's path, such as `webpack://shop/./` or `turbopack:///[project]/`. */
export const BUNDLER_PREFIX = /^(?!file:)[a-z][\w+.-]+:\/\/[^/]*\/(\[project]\/|\([\w-]+\)\/)?(\.\.?\/)*/i;

function placeFrame(text: string, place: Place): string {
  const site = parseFrame(text);
  const placed = site && place(site);
  if (!site || !placed) return text;
  const name = placed.function;
  if (positionOf(placed) === positionOf(site) && name === site.function) return text;
  if (!/^\s+at /.test(text)) return `${name ?? ''}@${positionOf(placed)}`;
  return name ? `    at ${name} (${positionOf(placed)})` : `    at ${positionOf(placed)}`;
}

const placeStack = (stack: string, place: Place): string => stack.replace(/.+/g, (text) => placeFrame(text, place));

const LINE_WITH_POSITION = /:\d+:\d+\)?$/m;

/** A stack may be logged as text, as React's component stack is. */
const mayHaveFrames = (text: string): boolean => text.includes('\n') && LINE_WITH_POSITION.test(text);

/** Copies a recorded value, and maps each stack in it. */
function placeErrors(value: unknown, place: Place, key?: string): unknown {
  if (typeof value === 'string' && (key === 'stack' || mayHaveFrames(value))) return placeStack(value, place);
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return value.map((item) => placeErrors(item, place));
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, placeErrors(each, place, name)]));
}

/** Maps an entry's site. If it has `callers`, the first one that turns out to be the app's becomes the site. */
export function placeSite(entry: Entry, place: Place): Site | undefined {
  const { site, callers = [] } = entry;
  const isOwn = (placed: ReturnType<Place>): boolean => !placed.isLibrary && !isLibraryFile(placed.file);
  // This stops at the first match, because mapping a frame may fetch its source map.
  const chosen = callers.find((caller) => isOwn(place(caller))) ?? site;
  const placed = chosen && place(chosen);
  // A library's message keeps its site in that library. A request does not, since the HTTP client's line is no help.
  if (!placed || (isRequest(entry) && !isOwn(placed))) return undefined;
  return siteFrom((key) => placed[key]);
}

export function withPlaces(entry: Entry, place: Place): Entry {
  const { site: _site, stack, callers, ...rest } = entry;
  const site = placeSite(entry, place);
  return {
    ...rest,
    args: placeErrors(entry.args, place) as unknown[],
    fields: placeErrors(entry.fields, place) as Entry['fields'],
    ...(site && { site }),
    // While the site is still compiled, someone who has the maps can use the callers.
    ...(site && callers && isCompiled(site) && { callers }),
    ...(stack !== undefined && { stack: placeStack(stack, place) }),
  };
}

/** All the positions that an entry names: its site and callers, and the frames of its stacks. */
export function placesOf(entry: Entry): Site[] {
  const places = [...(entry.callers ?? [])];
  withPlaces(entry, (site) => {
    places.push(site);
    return site;
  });
  return places;
}
