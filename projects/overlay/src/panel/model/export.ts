// Taking things out of the page: the clipboard, downloads and the share sheet.
import { toJsonLine, toTextLine, type Entry } from 'trueline';
import { issueText } from './issue-text';
import type { Item } from './item';
import { toBlob } from './original-entry';
import { liveContents, writeReport, type ReportContents } from './report';
import { lastDraft, openDraft } from './report-draft';
import { toDataUrl } from './screenshot';
import type { Store } from './store';
import { pluralize, fileTimestamp } from './format';

const REVOKE_AFTER_MS = 10_000;

const asText = (entry: Entry): string => `${toTextLine(entry, { timestamp: 'iso' })}\n`;
const asJson = (entry: Entry): string => `${toJsonLine(entry)}\n`;

function download(blob: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([blob], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), REVOKE_AFTER_MS);
}

/** Takes a promise, because Safari allows the write only if it starts within the click. */
async function writeClipboard(blob: Promise<Blob>, parent: HTMLElement): Promise<boolean> {
  try {
    // eslint-disable-next-line tscompat/tscompat -- an older Firefox uses the fallback below
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    return true;
  } catch {
    // A page on plain HTTP, such as a development server seen from a phone, has no clipboard API.
    const focused = (parent.getRootNode() as ShadowRoot).activeElement as HTMLElement | null;
    const text = await (await blob).text();
    const area = Object.assign(document.createElement('textarea'), { value: text, readOnly: true });
    parent.append(area);
    area.select();
    const copied = document.execCommand('copy');
    area.remove();
    focused?.focus();
    return copied;
  }
}

async function copy(store: Store, blob: Promise<Blob>, done: string): Promise<void> {
  const isCopied = await writeClipboard(blob, store.host.shell.layer);
  store.set({
    notice: isCopied ? { text: done } : { text: 'The browser refused to copy. Share instead.', isError: true },
  });
}

export const copyText = (store: Store, text: string, done: string): Promise<void> =>
  copy(store, Promise.resolve(new Blob([text], { type: 'text/plain' })), done);

export const copyItems = (store: Store, items: readonly Item[]): Promise<void> =>
  copy(store, toBlob(store.resolver, items, asText), `Copied ${pluralize(items.length, 'entry', 'entries')}.`);

export function copyForIssue(store: Store, error: Item): Promise<void> {
  const blob = issueText(store, error).then((text) => new Blob([text], { type: 'text/plain' }));
  return copy(store, blob, 'Copied as Markdown.');
}

export async function downloadMatches({ resolver, selection }: Store, extension: 'txt' | 'jsonl'): Promise<void> {
  const blob = await toBlob(resolver, selection.matched, extension === 'txt' ? asText : asJson);
  download(blob, `logs-${fileTimestamp()}.${extension}`);
}

function markSent(store: Store): void {
  const draft = lastDraft(store);
  if (draft && !store.files) draft.isSent = true;
}

function save(store: Store, report: File): void {
  download(report, report.name);
  markSent(store);
  store.set({ notice: { text: 'Report saved.' } });
}

async function share(store: Store, report: File, isSecondTry?: boolean): Promise<void> {
  const data = { files: [report] };
  /* eslint-disable tscompat/tscompat -- a browser with no share sheet gets a download */
  if (!navigator.canShare?.(data)) return save(store, report);
  try {
    store.set({ notice: undefined });
    await navigator.share(data);
    /* eslint-enable tscompat/tscompat */
    markSent(store);
  } catch (error) {
    const { name } = error as Error;
    if (name === 'AbortError') return;
    if (name !== 'NotAllowedError' || isSecondTry) return save(store, report);
    // A browser allows sharing only soon after a tap, so ask for another tap.
    const action = { label: 'Share it', run: () => void share(store, report, true) };
    store.set({ notice: { text: 'The report is ready.', action } });
  }
}

async function contentsOf(store: Store): Promise<ReportContents> {
  const { files, host, extraItems } = store;
  if (files) return { ...files, recordsFileNames: files.names.length > 1 };
  const { note, screenshot } = openDraft(store);
  return liveContents(host.hub, extraItems, { note, screenshot: screenshot && toDataUrl(screenshot) });
}

/** Makes a report of all entries, whatever the filter, and shares or downloads it. */
export async function exportReport(store: Store, how: 'share' | 'save'): Promise<void> {
  store.set({ notice: { text: 'Making the report…' }, sheet: undefined });
  try {
    const report = await writeReport(store.resolver, await contentsOf(store));
    await (how === 'share' ? share : save)(store, report);
  } catch (error) {
    const text = `The report could not be made: ${(error as Error).message}. Download JSON Lines instead.`;
    store.set({ notice: { text, isError: true } });
  }
}
