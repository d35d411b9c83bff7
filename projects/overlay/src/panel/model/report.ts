// One web page that holds the entries and the panel.
import { toJsonLine, type Hub } from 'trueline';
import { noop } from '#core/base/noop';
import { keptBefore } from '#core/capture/steps/kept-entries';
import { reportHead, reportTail, toReportLine, type Note, type PageFacts } from '#core/formats/report-format';
import { archiveOf } from '../../contract';
import { earlierItems, THIS_LOAD } from './earlier-items';
import { ExtraItems } from './extra-items';
import { LIVE, toItem, toLiveItems, type Item } from './item';
import { toBlob } from './original-entry';
import { pageFacts, type Additions } from './page-facts';
import { createResolver, type Resolver } from './resolver';
import { pluralize, fileTimestamp } from './format';

export async function loadViewer(): Promise<string> {
  const { viewerCode } = await import('../../viewer-code');
  return viewerCode;
}

const noteLine = (note: Note): string => toReportLine(JSON.stringify(note));

export interface ReportContents {
  readonly items: readonly Item[];
  readonly pages: readonly PageFacts[];
  /** Whether the report records which file each entry came from. */
  readonly recordsFileNames?: boolean;
}

/** Returns the history's items. If it has dropped entries, a divider and the kept entries come first. */
function historyItems({ history }: Hub): Item[] {
  const live = toLiveItems(history.entries());
  const [first] = live;
  if (!first || !history.dropped) return live;
  const kept = toLiveItems(keptBefore(history, first.key));
  const lostCount = history.dropped - kept.length;
  if (!lostCount) return [...kept, ...live];
  const lost = `${pluralize(lostCount, 'earlier entry was', 'earlier entries were')} dropped`;
  if (!kept[0]) return [toItem(first.entry, 0, LIVE, lost), ...live];
  return [
    toItem(kept[0].entry, 0, LIVE, `${lost}. Only their last steps, errors and requests are shown below`),
    ...kept,
    toItem(first.entry, first.key - 0.5, LIVE, 'From here on, no entry was dropped'),
    ...live,
  ];
}

/** Includes every item, whatever the panel's filter or scroll position. */
export function liveItems(hub: Hub, extraItems: ExtraItems): readonly Item[] {
  extraItems.update();
  return extraItems.mergeInto([...earlierItems(archiveOf(hub)?.loads() ?? []), ...historyItems(hub)]);
}

export async function liveContents(hub: Hub, extraItems: ExtraItems, additions: Additions): Promise<ReportContents> {
  return { items: liveItems(hub, extraItems), pages: [await pageFacts(hub, additions)] };
}

export async function writeReport(
  resolver: Resolver,
  { items, pages, recordsFileNames }: ReportContents,
): Promise<File> {
  let lastFile: string | undefined;
  const lines = toBlob(resolver, items, (entry, { divider, from }) => {
    const isNewFile = recordsFileNames && from.file !== lastFile;
    lastFile = from.file;
    const url = divider === THIS_LOAD ? pages[0]?.url : from.url;
    const line = divider ? noteLine({ trueline: 'divider', text: divider, url }) : toReportLine(toJsonLine(entry));
    return isNewFile ? noteLine({ trueline: 'file', name: from.file ?? '' }) + line : line;
  });
  const [data, viewerCode] = await Promise.all([lines, loadViewer()]);
  const name = `report-${fileTimestamp()}.html`;
  const facts = pages.map((page) => noteLine({ trueline: 'page', ...page }));
  return new File([reportHead(name), ...facts, data, reportTail(viewerCode)], name, { type: 'text/html' });
}

export const createLiveReport = async (hub: Hub, additions: Additions): Promise<File> =>
  writeReport(createResolver(noop), await liveContents(hub, new ExtraItems(hub), additions));
