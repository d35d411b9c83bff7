// Reports and log files that are shown in place of the live history.
import type { Entry } from 'trueline';
import { readLog } from '#core/formats/read-json-lines';
import type { Note, PageFacts } from '#core/formats/report-format';
import type { BuildMaps } from '#source-maps';
import { toItem, type Item, type Line, type Provenance } from './item';

const MAX_BYTES = 100_000_000;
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

class Collector implements FileContents {
  lines: Line[] = [];
  pages: PageFacts[] = [];
  sources = new Map<string, string>();
  problems: string[] = [];
  badLineCount = 0;
  #from: Provenance = {};
  #dividers: Omit<Line, 'entry'>[] = [];

  get names(): string[] {
    return [...new Set(this.lines.map(({ from }) => from.file ?? ''))];
  }

  async read(file: File, isAlone: boolean): Promise<void> {
    const start = this.lines.length;
    const problems: string[] = [];
    this.#from = { file: file.name };
    for await (const read of readLog(chunksOf(file))) {
      if ('note' in read) this.#takeNote(read.note);
      else if (read.entry) this.#takeEntry(read.entry);
      else {
        this.badLineCount++;
        if (problems.length < MAX_PROBLEMS) problems.push(`Line ${read.line}: ${read.problem}.`);
        if (this.lines.length === start && read.line > GIVE_UP_AFTER) break;
      }
    }
    const isEmptyReport = this.pages.length > 0 && !problems.length;
    if (this.lines.length === start && !isEmptyReport)
      throw Error(`${file.name} holds no entries. ${problems[0] ?? ''} Open a report, or a file of JSON logs.`);
    this.problems.push(...problems.map((problem) => (isAlone ? problem : `${file.name}: ${problem}`)));
  }

  #takeEntry(entry: Entry): void {
    for (const divider of this.#dividers.splice(0)) this.lines.push({ ...divider, entry });
    this.lines.push({ entry, from: this.#from });
  }

  #takeNote(note: Note): void {
    switch (note.trueline) {
      case 'page':
        this.pages.push(note);
        this.#from = { ...this.#from, url: note.url };
        break;
      case 'divider':
        if (note.url) this.#from = { ...this.#from, url: note.url };
        this.#dividers.push({ from: this.#from, divider: note.text });
        break;
      case 'file':
        this.#from = { file: note.name };
        break;
      case 'problem':
        if (this.problems.length < MAX_PROBLEMS) this.problems.push(note.text);
        break;
      case 'source':
        this.sources.set(note.file, note.text);
    }
  }
}

/** Throws an error whose message is meant for the user. */
export async function readLogFiles(files: readonly File[]): Promise<FileContents> {
  if (files.reduce((sum, { size }) => sum + size, 0) > MAX_BYTES) {
    const names = files.map(({ name }) => name).join(' with ');
    throw Error(
      `${names} is over the limit of ${MAX_BYTES / 1e6} MB. Cut it down first, for example with "trueline search --json".`,
    );
  }
  const collector = new Collector();
  for (const file of files) await collector.read(file, files.length === 1);
  const { names, lines, pages, sources, problems, badLineCount } = collector;
  return { names: names.length ? names : files.map(({ name }) => name), lines, pages, sources, problems, badLineCount };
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
