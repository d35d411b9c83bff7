// Reads whole files with their source maps, for `trueline view` and `trueline explain`.
import { basename } from 'node:path';
import { readJsonLines, toJsonLine, type Entry } from 'trueline';
import { readLog } from '#core/formats/read-json-lines';
import { toReportLine, type Note } from '#core/formats/report-format';
import { isCompiled } from '#core/model/site';
import { placesOf } from '#core/sites/places';
import type { BuildMaps } from '#source-maps';
import { printNotice } from '#terminal';
import type { Arguments } from './arguments';
import { BadLines } from './bad-lines';
import { nameOf } from './files';
import { mapsOption } from './maps-option';
import { countEntryLines, loadFiles, overLimit, type WholeFile } from './whole-files';

/** The viewer holds every entry, so its time and memory grow with their count. bench/view.mjs measures this many. */
const MAX_VIEWED_ENTRIES = 500_000;

/** In characters. Text is encoded in pieces of this length, so that it leaves the heap early. */
const PIECE_LENGTH = 65_536;

export type Line = Entry | Note;

export const isEntry = (line: Line): line is Entry => !('trueline' in line);

type OnLine = (line: Line) => void;

/** Prints a problem in the terminal, and returns it as a note for the viewer. */
function reportProblem(text: string): Note {
  printNotice(text);
  return { trueline: 'problem', text };
}

async function readFile({ path, chunks }: WholeFile, onLine: OnLine): Promise<void> {
  const badLines = new BadLines(path, (text) => onLine(reportProblem(text)));
  let hasContent = false;
  for await (const read of readLog(chunks)) {
    if ('note' in read) onLine(read.note);
    else if (read.entry) onLine(read.entry);
    else badLines.add(read.line, read.problem);
    // A report with no entries may still have a note.
    hasContent ||= 'note' in read ? read.note.trueline === 'page' : !!read.entry;
  }
  if (!hasContent) throw Error(`${nameOf(path)}: it holds no entries. Name a report or a file of JSON logs.`);
  badLines.finish();
}

async function readFiles(files: readonly WholeFile[], onLine: OnLine): Promise<void> {
  const names = files.map(({ path }) => basename(nameOf(path)));
  for (const [at, file] of files.entries()) {
    const name = names[at] as string;
    const isUnique = names.indexOf(name) === names.lastIndexOf(name);
    onLine({ trueline: 'file', name: isUnique ? name : file.path });
    await readFile(file, onLine);
  }
}

/** Maps each entry, and ends with the text of each original file that the entries refer to. */
async function readMappedFiles(files: readonly WholeFile[], build: BuildMaps, onLine: OnLine): Promise<void> {
  // Check all entries first, because a late one can show that the maps are from another build.
  for (const { chunks } of files) {
    for await (const { entry } of readJsonLines(chunks)) if (entry) build.check(entry);
  }
  const originalFiles = new Set<string>();
  await readFiles(files, (line) => {
    if (!isEntry(line)) return onLine(line);
    const entry = build.locate(line);
    for (const site of placesOf(entry)) if (!isCompiled(site)) originalFiles.add(site.file);
    onLine(entry);
  });
  for (const file of originalFiles) {
    const text = build.sourceNamed(file);
    if (text !== undefined) onLine({ trueline: 'source', file, text });
  }
}

/** Reads the files that the command names, and applies the source maps of `--maps`. Keeps no entry itself. */
export async function readLines(parsed: Arguments, onLine: OnLine, maxEntries = Infinity): Promise<void> {
  const mapNotes: Note[] = [];
  const build = mapsOption(parsed, (text) => mapNotes.push(reportProblem(text)));
  const files = await loadFiles(parsed.words);

  function checkCount(count: number): void {
    if (count > maxEntries) throw overLimit(`${maxEntries.toLocaleString('en-US')} entries`);
  }

  // This refuses JSON Lines at once. The entries of another layout, such as an array, are counted as they are read.
  checkCount(countEntryLines(files));
  let entryCount = 0;
  const onCountedLine: OnLine = (line) => {
    if (isEntry(line)) checkCount(++entryCount);
    onLine(line);
  };
  await (build ? readMappedFiles(files, build, onCountedLine) : readFiles(files, onCountedLine));
  mapNotes.forEach((note) => onLine(note));
}

/** Returns the data of the page that `trueline view` serves, in pieces. The viewer merges the files by time. */
export async function dataToView(parsed: Arguments): Promise<Buffer[]> {
  const pieces: Buffer[] = [];
  let text = '';
  function add(line: Line): void {
    text += toReportLine(isEntry(line) ? toJsonLine(line) : JSON.stringify(line));
    if (text.length < PIECE_LENGTH) return;
    pieces.push(Buffer.from(text));
    text = '';
  }
  await readLines(parsed, add, MAX_VIEWED_ENTRIES);
  return [...pieces, Buffer.from(text)];
}
