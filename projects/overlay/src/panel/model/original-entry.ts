import type { Entry, Site } from 'trueline';
import { positionOf } from '#core/sites/app-site';
import { placeSite, withPlaces } from '#core/sites/places';
import type { Item } from './item';
import type { Resolver } from './resolver';

// What leaves the page says what the rows say, because no source map goes with it.

/** The site that a row shows. */
export const siteOf = (resolver: Resolver, item: Item): Site | undefined =>
  placeSite(item.entry, (site) => resolver.resolve(site, item));

/** The same site as the entry has it, before any map. */
export function loggedSiteOf(resolver: Resolver, item: Item, shown: Site): Site {
  const { site, callers = [] } = item.entry;
  const leadsThere = (each: Site): boolean => positionOf(resolver.resolve(each, item)) === positionOf(shown);
  return [...callers, ...(site ? [site] : [])].find(leadsThere) ?? shown;
}

export const withOriginalSite = (resolver: Resolver, item: Item): Entry =>
  item.entry.site ? { ...item.entry, site: siteOf(resolver, item), callers: undefined } : item.entry;

/** A site's `callers` may lead through so many scripts, each of whose maps is asked for after the last has come. */
const PASSES = 3;

/** The items' entries with original positions, once the source maps that they need have come. */
async function originalEntries(resolver: Resolver, items: readonly Item[]): Promise<Entry[]> {
  const convert = (): Entry[] => items.map((item) => withPlaces(item.entry, (site) => resolver.resolve(site, item)));
  for (let pass = 1; pass < PASSES; pass++) {
    convert();
    await resolver.settled();
  }
  return convert();
}

const SLICE = 500;

/** Writes a text for each item, from its entry with original positions, in slices. */
export async function toBlob(
  resolver: Resolver,
  items: readonly Item[],
  toText: (entry: Entry, item: Item) => string,
): Promise<Blob> {
  const slices: Blob[] = [];
  for (let start = 0; start < items.length; start += SLICE) {
    if (start) await new Promise((resolve) => setTimeout(resolve));
    const slice = items.slice(start, start + SLICE);
    const entries = await originalEntries(resolver, slice);
    slices.push(new Blob(entries.map((entry, at) => toText(entry, slice[at] as Item))));
  }
  return new Blob(slices, { type: 'text/plain' });
}
