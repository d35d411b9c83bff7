import { statSync } from 'node:fs';
import { readJsonLines, toJsonLine, toTextLine } from 'trueline';
import type { BuildMaps } from '#source-maps';
import { print, printNotice, wantsColors } from '#terminal';
import { parseArguments, queryFrom, UsageError } from './arguments';
import { BadLines } from './bad-lines';
import { chunksOf, nameOf, reasonOf } from './files';
import { SEARCH_HELP } from './help';
import { mapsOption } from './maps-option';

/** Reads a file in advance, because a late entry can show that the maps are from another build. Skips a pipe. */
async function checkAhead(file: string, build: BuildMaps): Promise<void> {
  if (file === '-' || !statSync(file).isFile()) return;
  for await (const { entry } of readJsonLines(chunksOf(file))) {
    if (entry) build.check(entry);
  }
}

/** Resolves to grep's exit codes. */
export async function search(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(args, ['json'], ['maps']);
  const { words, options } = parsed;
  if (options.has('help')) return print(SEARCH_HELP).then(() => 0);
  const [text, ...files] = words;
  if (text === undefined) throw new UsageError("search needs a query. Use '' to match every entry.");
  const matches = queryFrom(text);
  const build = mapsOption(parsed);
  const style = { colors: wantsColors(), timestamp: 'iso' } as const;
  let [hasMatched, hasFailed] = [false, false];

  // Write once for each chunk that is read. This is fast on a file, and still prompt on a live pipe.
  let pending = '';
  function flush(): Promise<void> {
    const ready = pending;
    pending = '';
    return print(ready);
  }

  for (const file of files.length ? files : ['-']) {
    const name = nameOf(file);
    const badLines = new BadLines(file, printNotice);
    try {
      if (build) await checkAhead(file, build);
      for await (const { line, entry: read, problem } of readJsonLines(chunksOf(file, flush))) {
        if (!read) {
          badLines.add(line, problem);
          continue;
        }
        // Map before matching, so that `file:` in a query means the original file.
        const entry = build ? build.locate(read) : read;
        if (!matches(entry)) continue;
        hasMatched = true;
        pending += `${options.has('json') ? toJsonLine(entry) : toTextLine(entry, style)}\n`;
      }
    } catch (error) {
      const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
      const hint = isMissing ? ' If it is part of the query, put the whole query in quotes.' : '';
      printNotice(`${name}: ${reasonOf(error)}.${hint}`);
      hasFailed = true;
    }
    await flush();
    badLines.finish();
    hasFailed ||= badLines.count > 0;
  }
  return hasFailed ? 2 : hasMatched ? 0 : 1;
}
