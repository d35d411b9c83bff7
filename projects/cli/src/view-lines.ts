// Reads whole files with their source maps, for `trueline view` and `trueline explain`.
import { basename } from 'node:path';
import { toJsonLine, type Entry } from 'trueline';
import { readLog } from '#core/formats/read-json-lines';
import { toReportLine, type Note } from '#core/formats/report-format';
import { isCompiled } from '#core/model/site';
import { placesOf } from '#core/sites/places';
import type { BuildMaps } from '#source-maps';
import { printNotice } from '#terminal';
import type { Arguments } from './arguments';
import { BadLines } from './bad-lines';
import { chunksOf, nameOf, reasonOf } from './files';
import { mapsOption } from './maps-option';

/** The same limit as for a file that is opened in the panel. */
const MAX_BYTES = 100_000_000;

export type Line = Entry | Note;

export const isEntry = (line: Line): line is Entry => !('trueline' in line);

/** Prints a problem in the terminal, and returns it as a note for the viewer. */
function reportProblem(text: string): Note {
  printNotice(text);
  return { trueline: 'problem', text };
}

async function readFile(file: string, chunks: AsyncIterable<Buffer>): Promise<Line[]> {
  const lines: Line[] = [];
  const badLines = new BadLines(file, (text) => lines.push(reportProblem(text)));
  for await (const read of readLog(chunks)) {
    if ('note' in read) lines.push(read.note);
    else if (read.entry) lines.push(read.entry);
    else badLines.add(read.line, read.problem);
  }
  // A report with no entries may still have a note.
  if (!lines.some((line) => isEntry(line) || line.trueline === 'page'))
    throw Error('it holds no entries. Name a report or a file of JSON logs');
  badLines.finish();
  return lines;
}

async function readFiles(files: readonly string[]): Promise<Line[]> {
  let bytes = 0;
  async function* counted(file: string): AsyncGenerator<Buffer> {
    for await (const chunk of chunksOf(file)) {
      bytes += chunk.length;
      if (bytes > MAX_BYTES)
        throw Error(
          `the files are over the limit of ${MAX_BYTES / 1e6} MB. Cut them down with "trueline search --json"`,
        );
      yield chunk;
    }
  }

  const names = files.map((file) => basename(nameOf(file)));
  const all: Line[][] = [];
  for (const [at, file] of files.entries()) {
    const name = names[at] as string;
    const isUnique = names.indexOf(name) === names.lastIndexOf(name);
    try {
      all.push([{ trueline: 'file', name: isUnique ? name : file }], await readFile(file, counted(file)));
    } catch (error) {
      throw Error(`${nameOf(file)}: ${reasonOf(error)}.`, { cause: error });
    }
  }
  return all.flat();
}

/** The text of each original file that the entries refer to, if the maps have it. */
function sourcesOf(entries: readonly Entry[], build: BuildMaps): Note[] {
  const places = entries.flatMap(placesOf).filter((site) => !isCompiled(site));
  const files = new Set(places.map(({ file }) => file));
  return [...files].flatMap((file) => {
    const text = build.sourceNamed(file);
    return text === undefined ? [] : { trueline: 'source', file, text };
  });
}

/** Reads the files that the command names, and applies the source maps of `--maps`. */
export async function readLines(parsed: Arguments): Promise<Line[]> {
  const notes: Note[] = [];
  const build = mapsOption(parsed, (text) => notes.push(reportProblem(text)));
  let lines = await readFiles(parsed.words);
  if (build) {
    // Check all entries first, because a late one can show that the maps are from another build.
    lines.filter(isEntry).forEach(build.check);
    lines = lines.map((line) => (isEntry(line) ? build.locate(line) : line));
    notes.push(...sourcesOf(lines.filter(isEntry), build));
  }
  return [...lines, ...notes];
}

/** Returns the data lines of the page that `trueline view` serves. The viewer merges the files by time. */
export async function linesToView(parsed: Arguments): Promise<string[]> {
  const lines = await readLines(parsed);
  return lines.map((line) => toReportLine(isEntry(line) ? toJsonLine(line) : JSON.stringify(line)));
}
