// The lines of the page that `trueline view` serves. The viewer merges the files itself.
import { basename } from 'node:path';
import { toJsonLine, type Entry } from 'trueline';
import { readLog } from '#core/formats/read-json-lines';
import { toReportLine, type Note } from '#core/formats/report-format';
import { isCompiled } from '#core/model/site';
import { withPlaces } from '#core/sites/places';
import type { BuildMaps } from '#source-maps';
import { tell } from '#terminal';
import { chunksOf, MAX_COMPLAINTS, nameOf, reasonOf } from './files';

/** As for a file that is opened in the panel. */
const MAX_BYTES = 100_000_000;

type Line = Entry | Note;

const isEntry = (line: Line): line is Entry => !('trueline' in line);

/** Goes to the terminal, and to the viewer. */
function problem(text: string): Note {
  tell(text);
  return { trueline: 'problem', text };
}

async function readFile(file: string, chunks: AsyncIterable<Buffer>): Promise<Line[]> {
  const lines: Line[] = [];
  let badLines = 0;
  for await (const read of readLog(chunks)) {
    if ('note' in read) lines.push(read.note);
    else if (read.entry) lines.push(read.entry);
    else if (++badLines <= MAX_COMPLAINTS)
      lines.push(problem(`${nameOf(file)}:${read.line}: this line cannot be read because ${read.problem}.`));
  }
  if (!lines.some(isEntry)) throw Error('it holds no entries. Name a report or a file of JSON logs');
  if (badLines > MAX_COMPLAINTS) lines.push(problem(`${nameOf(file)}: ${badLines} lines in all cannot be read.`));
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

/** The original files that the entries name, as far as the maps hold them. */
function sourcesOf(entries: readonly Entry[], build: BuildMaps): Note[] {
  const files = new Set<string>();
  for (const entry of entries) {
    withPlaces(entry, (site) => {
      if (!isCompiled(site)) files.add(site.file);
      return site;
    });
  }
  return [...files].flatMap((file) => {
    const text = build.sourceNamed(file);
    return text === undefined ? [] : { trueline: 'source', file, text };
  });
}

/** `openBuild` gives the build's maps, if any, and is given where to say why a script stays marked. */
export async function linesToView(
  files: readonly string[],
  openBuild: (onNote: (text: string) => void) => BuildMaps | undefined,
): Promise<string[]> {
  const notes: Note[] = [];
  const build = openBuild((text) => notes.push(problem(text)));
  let lines = await readFiles(files);
  if (build) {
    // A late entry can show that the maps are another build's.
    lines.filter(isEntry).forEach(build.check);
    lines = lines.map((line) => (isEntry(line) ? build.locate(line) : line));
    notes.push(...sourcesOf(lines.filter(isEntry), build));
  }
  return [...lines, ...notes].map((line) => toReportLine(isEntry(line) ? toJsonLine(line) : JSON.stringify(line)));
}
