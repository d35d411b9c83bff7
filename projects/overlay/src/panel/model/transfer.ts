import { readJsonLines, type Entry } from 'trueline';
import { toItem, type Item } from './item';
import { originalEntries } from './original-entry';
import type { Resolver } from './resolver';

// Taking entries out of the page, and bringing them back.

export interface LogFile {
  readonly name: string;
  readonly items: readonly Item[];
  /** The first lines that could not be read, each with its reason. */
  readonly problems: readonly string[];
  readonly problemCount: number;
}

const MAX_FILE_BYTES = 100_000_000;
const MAX_PROBLEMS = 50;
/** A file that has only bad lines so far is not a log. */
const GIVE_UP_AFTER = 1000;
const CHUNK_BYTES = 131_072;

/** Each read is a task of its own, which keeps the page responsive. */
async function* chunksOf(file: File): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += CHUNK_BYTES)
    yield new Uint8Array(await file.slice(at, at + CHUNK_BYTES).arrayBuffer());
}

/** Throws an error whose message is meant for the user. */
export async function readLogFile(file: File): Promise<LogFile> {
  if (file.size > MAX_FILE_BYTES) {
    throw Error(
      `${file.name} is over the limit of ${MAX_FILE_BYTES / 1e6} MB. Cut it down first, for example with "trueline search --json".`,
    );
  }
  const items: Item[] = [];
  const problems: string[] = [];
  let problemCount = 0;
  for await (const { line, entry, problem } of readJsonLines(chunksOf(file))) {
    if (entry) items.push(toItem(entry, line, false));
    else if (problemCount++ < MAX_PROBLEMS) problems.push(`Line ${line}: ${problem}.`);
    if (!items.length && problemCount >= GIVE_UP_AFTER) break;
  }
  if (!items.length)
    throw Error(`${file.name} holds no entries. ${problems[0] ?? ''} Open a file saved as JSON Lines.`);
  return { name: file.name, items, problems, problemCount };
}

/** Writes a line for each item, in slices. */
export async function toBlob(
  resolver: Resolver,
  items: readonly Item[],
  toLine: (entry: Entry) => string,
): Promise<Blob> {
  const slices: Blob[] = [];
  for (let at = 0; at < items.length; at += 500) {
    if (at) await new Promise((resolve) => setTimeout(resolve));
    const entries = await originalEntries(resolver, items.slice(at, at + 500));
    slices.push(new Blob(entries.map((entry) => `${toLine(entry)}\n`)));
  }
  return new Blob(slices, { type: 'text/plain' });
}

export function download(blob: Blob, ending: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([blob], { type: 'application/octet-stream' }));
  link.download = `logs-${new Date().toISOString().slice(0, 19).replaceAll(':', '-')}.${ending}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

/** Takes a promise, because Safari allows the write only if it starts within the click. */
export async function copyText(blob: Promise<Blob>, parent: HTMLElement): Promise<boolean> {
  try {
    // eslint-disable-next-line tscompat/tscompat -- an older Firefox takes the way below
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    return true;
  } catch {
    // A phone on a development server has plain HTTP, and so no clipboard API.
    const focused = (parent.getRootNode() as ShadowRoot).activeElement as HTMLElement | null;
    const area = Object.assign(document.createElement('textarea'), {
      value: await (await blob).text(),
      readOnly: true,
    });
    parent.append(area);
    area.select();
    const copied = document.execCommand('copy');
    area.remove();
    focused?.focus();
    return copied;
  }
}
