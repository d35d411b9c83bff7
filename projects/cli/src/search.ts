import { createReadStream, statSync } from 'node:fs';
import { readJsonLines, toJsonLine, toTextLine } from 'trueline';
import { print, tell, wantsColors } from '#terminal';
import { parseArguments, queryFrom, UsageError } from './arguments';
import { createBuildMaps, type BuildMaps } from './build-maps';
import { SEARCH_HELP } from './help';

/** A file of another kind would otherwise get a complaint for each line. */
const MAX_COMPLAINTS = 10;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file. If it is part of the query, put the whole query in quotes',
  EISDIR: 'it is a folder. Name the files in it',
  EACCES: 'you may not read it',
};

/** The first bytes of gzip and of zip. */
const PACKED = /^(1f8b|504b0304)/;

/** Gives a file's chunks, and waits for `afterChunk` once the lines of each are dealt with. */
async function* chunksOf(file: string, afterChunk: () => Promise<void>): AsyncGenerator<Buffer> {
  let isFirst = true;
  for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
    if (isFirst && PACKED.test(chunk.toString('hex', 0, 4))) throw Error('it is compressed. Unpack it first');
    isFirst = false;
    yield chunk;
    await afterChunk();
  }
}

/** A late entry can show that the maps are another build's. A pipe cannot be read twice. */
async function checkAhead(file: string, build: BuildMaps): Promise<void> {
  if (file === '-' || !statSync(file).isFile()) return;
  for await (const { entry } of readJsonLines(chunksOf(file, async () => {}))) {
    if (entry) build.check(entry);
  }
}

/** Resolves to grep's exit codes. */
export async function search(args: readonly string[]): Promise<number> {
  const { words, options } = parseArguments(args, ['json'], ['maps']);
  if (options.has('help')) return print(SEARCH_HELP).then(() => 0);
  const [text, ...files] = words;
  if (text === undefined) throw new UsageError("search needs a query; '' matches all.");
  const matches = queryFrom(text);
  const folder = options.get('maps')?.at(-1);
  const build = folder && createBuildMaps(folder);
  const style = { colors: wantsColors(), timestamp: 'iso' } as const;
  let [hasMatched, hasFailed] = [false, false];

  // One write for each chunk is fast on a file, and still prompt on a live pipe.
  let pending = '';
  function flush(): Promise<void> {
    const ready = pending;
    pending = '';
    return print(ready);
  }

  for (const file of files.length ? files : ['-']) {
    const name = file === '-' ? '(standard input)' : file;
    let badLines = 0;
    try {
      if (build) await checkAhead(file, build);
      for await (const { line, entry: read, problem } of readJsonLines(chunksOf(file, flush))) {
        // Located first, so that `file:` asks about the original file.
        const entry = read && build ? build.locate(read) : read;
        if (!entry) {
          if (++badLines <= MAX_COMPLAINTS) tell(`${name}:${line}: this line cannot be read because ${problem}.`);
        } else if (matches(entry)) {
          hasMatched = true;
          pending += `${options.has('json') ? toJsonLine(entry) : toTextLine(entry, style)}\n`;
        }
      }
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      tell(`${name}: ${REASONS[code] ?? message}.`);
      hasFailed = true;
    }
    await flush();
    if (badLines > MAX_COMPLAINTS)
      tell(`${name}: ${badLines} lines in all cannot be read. Each line must be one entry, as one JSON object.`);
    hasFailed ||= badLines > 0;
  }
  return hasFailed ? 2 : hasMatched ? 0 : 1;
}
