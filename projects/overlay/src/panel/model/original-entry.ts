import type { Entry, Site } from 'trueline';
import { positionOf } from '#core/sites/app-site';
import { placeSite, withPlaces } from '#core/sites/places';
import type { Item } from './item';
import type { Resolver } from './resolver';

// Applies source maps to entries. Exports need this as well as rows, because no source map goes with an export.

/** The site that a row shows. */
export const siteOf = (resolver: Resolver, item: Item): Site | undefined =>
  placeSite(item.entry, (site) => resolver.resolve(site, item));

/** Returns the site, as it was logged, that maps to `shown`. */
export function loggedSiteOf(resolver: Resolver, item: Item, shown: Site): Site {
  const { site, callers = [] } = item.entry;
  const mapsToShown = (each: Site): boolean => positionOf(resolver.resolve(each, item)) === positionOf(shown);
  return [...callers, ...(site ? [site] : [])].find(mapsToShown) ?? shown;
}

export const withOriginalSite = (resolver: Resolver, item: Item): Entry =>
  item.entry.site ? { ...item.entry, site: siteOf(resolver, item), callers: undefined } : item.entry;

/** One map can show that a site is in a library, and its caller may need another map. So maps load in rounds. */
const PASSES = 3;

/** Returns the items' entries with original positions, after the source maps that they need have loaded. */
export async function originalEntries(resolver: Resolver, items: readonly Item[]): Promise<Entry[]> {
  const convert = (): Entry[] => items.map((item) => withPlaces(item.entry, (site) => resolver.resolve(site, item)));
  for (let pass = 1; pass < PASSES; pass++) {
    convert();
    await resolver.settled();
  }
  return convert();
}

const SLICE_SIZE = 500;

/** Joins the text of each item, with original positions. It works in slices, to keep the page responsive. */
export async function toBlob(
  resolver: Resolver,
  items: readonly Item[],
  toText: (entry: Entry, item: Item) => string,
): Promise<Blob> {
  const slices: Blob[] = [];
  for (let start = 0; start < items.length; start += SLICE_SIZE) {
    if (start) await new Promise((resolve) => setTimeout(resolve));
    const slice = items.slice(start, start + SLICE_SIZE);
    const entries = await originalEntries(resolver, slice);
    slices.push(new Blob(entries.map((entry, at) => toText(entry, slice[at] as Item))));
  }
  return new Blob(slices, { type: 'text/plain' });
}
