// Reports and log files that are shown in place of the live history.
import type { Entry } from 'trueline';
import { isAboutFile } from '#core/formats/other-files';
import { readLog } from '#core/formats/read-json-lines';
import type { Note, PageFacts } from '#core/formats/report-format';
import type { BuildMaps } from '#source-maps';
import { toItem, type Item, type Line, type Provenance } from './item';

const MAX_PROBLEMS = 50;
/** A file that has no entry in this many lines is not a log. */
const GIVE_UP_AFTER = 1000;
const CHUNK_BYTES = 131_072;

/** The contents of one or more files. */
export interface FileContents {
  readonly names: readonly string[];
  readonly lines: readonly Line[];
  readonly pages: readonly PageFacts[];
  /** The app's source code, by path. */
  readonly sources: ReadonlyMap<string, string>;
  /** Only the first few problems of each file are kept. */
  readonly problems: readonly string[];
  readonly badLineCount: number;
}

export interface OpenedFiles extends FileContents {
  readonly items: readonly Item[];
  /** The scripts and source maps that the user dropped on the panel, by path. */
  readonly buildFiles?: ReadonlyMap<string, string>;
  readonly build?: BuildMaps;
  /** Explains why some positions could not be mapped. */
  readonly mapNotes?: readonly string[];
}

/** Each read is a task of its own, which keeps the page responsive. */
async function* chunksOf(file: File): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += CHUNK_BYTES)
    yield new Uint8Array(await file.slice(at, at + CHUNK_BYTES).arrayBuffer());
}

/** Throws an error whose message is meant for the user. */
export async function readLogFiles(files: readonly File[]): Promise<FileContents> {
  const lines: Line[] = [];
  const pages: PageFacts[] = [];
  const sources = new Map<string, string>();
  const problems: string[] = [];
  /** A divider waits for the next entry, whose time sorts it. */
  const dividers: Omit<Line, 'entry'>[] = [];
  let from: Provenance = {};
  let badLineCount = 0;

  function takeNote(note: Note): void {
    switch (note.trueline) {
      case 'page':
        pages.push(note);
        from = { ...from, url: note.url };
        break;
      case 'divider':
        if (note.url) from = { ...from, url: note.url };
        dividers.push({ from, divider: note.text });
        break;
      case 'file':
        from = { file: note.name };
        break;
      case 'problem':
        if (problems.length < MAX_PROBLEMS) problems.push(note.text);
        break;
      case 'source':
        sources.set(note.file, note.text);
    }
  }

  function takeEntry(entry: Entry): void {
    for (const divider of dividers.splice(0)) lines.push({ ...divider, entry });
    lines.push({ entry, from });
  }

  for (const file of files) {
    const start = lines.length;
    const badLines: string[] = [];
    /** Set if the file turns out to be of another kind, such as a HAR file. */
    let fileProblem: string | undefined;
    from = { file: file.name };
    for await (const read of readLog(chunksOf(file))) {
      if ('note' in read) takeNote(read.note);
      else if (read.entry) takeEntry(read.entry);
      else {
        badLineCount++;
        if (isAboutFile(read.problem)) fileProblem ??= read.problem;
        if (badLines.length < MAX_PROBLEMS) badLines.push(`Line ${read.line}: ${read.problem}.`);
        if (lines.length === start && read.line > GIVE_UP_AFTER) break;
      }
    }
    const isEmptyReport = pages.length > 0 && !badLines.length;
    if (lines.length === start && fileProblem) throw Error(`${file.name} cannot be opened: ${fileProblem}.`);
    if (lines.length === start && !isEmptyReport)
      throw Error(`${file.name} holds no entries. ${badLines[0] ?? ''} Open a report, or a file of JSON logs.`);
    problems.push(...badLines.map((problem) => (files.length === 1 ? problem : `${file.name}: ${problem}`)));
  }
  const names = lines.length ? [...new Set(lines.map((line) => line.from.file ?? ''))] : files.map(({ name }) => name);
  return { names, lines, pages, sources, problems, badLineCount };
}

export const joinContents = (a: FileContents, b: FileContents): FileContents => ({
  names: [...a.names, ...b.names],
  lines: [...a.lines, ...b.lines],
  pages: [...a.pages, ...b.pages],
  sources: new Map([...a.sources, ...b.sources]),
  problems: [...a.problems, ...b.problems],
  badLineCount: a.badLineCount + b.badLineCount,
});

/** One file keeps its own order. Several are merged by time. */
export function itemsOf({ names, lines }: FileContents, build?: BuildMaps): Item[] {
  const ordered = names.length > 1 ? [...lines].sort((a, b) => a.entry.time - b.entry.time) : lines;
  // Check every entry first, because a late one can show that the maps belong to another build.
  for (const { entry } of build ? ordered : []) build?.check(entry);
  return ordered.map(({ entry, from, divider }, at) => toItem(build?.locate(entry) ?? entry, at + 1, from, divider));
}
