import type { Entry, Site } from 'trueline';
import { placeSite, withPlaces } from '#core/sites/places';
import type { Item } from './item';
import type { Resolver } from './resolver';

// What leaves the page says what the rows say, because no source map goes with it.

/** The site that a row shows. */
export const siteOf = (resolver: Resolver, item: Item): Site | undefined =>
  placeSite(item.entry, (site) => resolver.resolve(site, item));

export const withOriginalSite = (resolver: Resolver, item: Item): Entry =>
  item.entry.site ? { ...item.entry, site: siteOf(resolver, item), callers: undefined } : item.entry;

/** A site's `callers` may lead through so many scripts, each of whose maps is asked for after the last has come. */
const PASSES = 3;

/** The items' entries with original positions, once the source maps that they need have come. */
export async function originalEntries(resolver: Resolver, items: readonly Item[]): Promise<Entry[]> {
  const convert = (): Entry[] => items.map((item) => withPlaces(item.entry, (site) => resolver.resolve(site, item)));
  for (let pass = 1; pass < PASSES; pass++) {
    convert();
    await resolver.settled();
  }
  return convert();
}
