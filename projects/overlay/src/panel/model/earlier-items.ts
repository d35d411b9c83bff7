import type { Entry } from 'trueline';
import { lastOf } from '#core/base/lists';
import type { SavedLoad } from '../../contract';
import { toItem, type Item, type Line } from './item';
import { pluralize, dateAndTime, withoutOrigin } from './format';

export const THIS_LOAD = 'This page load';

function linesOf({ entries, scripts, url }: SavedLoad, tab: string): Line[] {
  const from = { scripts, url };
  const first = entries[0] as Entry;
  const title = [tab, url && withoutOrigin(url, location.href), dateAndTime(first.time)].filter(Boolean).join(' · ');
  const lines = entries.flatMap((entry, at): Line[] => {
    const missing = at ? entry.id - (entries[at - 1] as Entry).id - 1 : 0;
    const gap = { entry, from, divider: `${pluralize(missing, 'entry was', 'entries were')} not saved` };
    return missing > 0 ? [gap, { entry, from }] : [{ entry, from }];
  });
  return [{ entry: first, from, divider: title }, ...lines];
}

/**
 * Returns the items of saved page loads, each load under a divider. Other tabs come first, so that this tab's previous
 * load is next to the live items. The keys are negative, so they sort before all live items.
 */
export function earlierItems(loads: readonly SavedLoad[]): Item[] {
  const tabs = [...new Set(loads.flatMap(({ otherTab }) => otherTab ?? []))];
  const nameOf = (at: number): string => (tabs.length > 1 ? `Other tab ${at + 1}` : 'Other tab');
  const ofTab = (tab: string | undefined): SavedLoad[] => loads.filter(({ otherTab }) => otherTab === tab);
  const lines = [
    ...tabs.flatMap((tab, at) => ofTab(tab).flatMap((load) => linesOf(load, nameOf(at)))),
    // An older release saved neither the tab nor the URL.
    ...ofTab(undefined).flatMap((load) => linesOf(load, load.url ? 'This tab' : 'Page load')),
  ];
  const last = lastOf(lines);
  if (last) lines.push({ entry: last.entry, from: {}, divider: THIS_LOAD });
  return lines.map(({ entry, from, divider }, at) => toItem(entry, at - lines.length, from, divider));
}
