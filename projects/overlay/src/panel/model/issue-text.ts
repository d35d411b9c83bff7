// The Markdown behind "Copy for an issue".
import type { Entry, Site } from 'trueline';
import { isStep } from '#core/capture/steps/step';
import type { PageFacts } from '#core/formats/report-format';
import { isError, isRequest } from '#core/model/entry';
import { positionOf } from '#core/sites/app-site';
import { placesOf } from '#core/sites/places';
import { explain, type Excerpt } from '#explain';
import { findExcerpt } from './excerpt';
import type { Item } from './item';
import { originalEntries } from './original-entry';
import { pageFacts } from './page-facts';
import { liveItems } from './report';
import { lastDraft } from './report-draft';
import type { Store } from './store';

/** Source maps are applied to this many rows before the error, and to as many earlier steps, errors and requests. */
const MAX_ITEMS = 1000;

/** Returns the items up to `error`, whatever the filter. */
function itemsUpTo(error: Item, { files, host, extraItems }: Store): Item[] {
  const all = files?.items ?? liveItems(host.hub, extraItems);
  const before = all.filter(({ key }) => key < error.key);
  const isLandmark = ({ entry, divider }: Item): boolean =>
    !!divider || isStep(entry) || isError(entry) || isRequest(entry);
  const landmarks = before.slice(0, -MAX_ITEMS).filter(isLandmark).slice(-MAX_ITEMS);
  return [...landmarks, ...before.slice(-MAX_ITEMS), error];
}

async function pageOf(error: Item, store: Store): Promise<PageFacts | undefined> {
  const { files, host } = store;
  // Among several files, the header of one report says nothing of another's error.
  if (files) return files.pages.length > 1 ? files.pages.find(({ url }) => url === error.from.url) : files.pages[0];
  const draft = lastDraft(store);
  const note = draft && draft.editedAt >= error.entry.time ? draft.note : undefined;
  return pageFacts(host.hub, { note });
}

export async function issueText(store: Store, error: Item): Promise<string> {
  const { resolver } = store;
  const items = itemsUpTo(error, store);
  const [page, entries] = await Promise.all([pageOf(error, store), originalEntries(resolver, items)]);
  const lines = items.map((item, at) => ({ item, entry: entries[at] as Entry, divider: item.divider }));

  function excerptOf(site: Site, { item }: (typeof lines)[number]): Promise<Excerpt | undefined> {
    const logged = placesOf(item.entry).find((each) => positionOf(resolver.resolve(each, item)) === positionOf(site));
    return findExcerpt(store, item, logged ?? site);
  }

  return explain({ page, lines, excerptOf });
}
