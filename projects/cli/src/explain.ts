import type { Site } from 'trueline';
import type { PageFacts } from '#core/formats/report-format';
import { explain as toMarkdown, type Excerpt, type StoryLine } from '#explain';
import { print } from '#terminal';
import { parseArguments, UsageError } from './arguments';
import { EXPLAIN_HELP } from './help';
import { isEntry, readLines, type Line } from './view-lines';

function storyLinesOf(lines: readonly Line[]): StoryLine[] {
  /** A divider waits for the next entry. */
  const dividers: string[] = [];
  return lines.flatMap((line): StoryLine[] => {
    if (isEntry(line)) return [...dividers.splice(0).map((divider) => ({ entry: line, divider })), { entry: line }];
    if (line.trueline === 'divider') dividers.push(line.text);
    return [];
  });
}

export async function explain(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(args, [], ['maps']);
  if (parsed.options.has('help')) return print(EXPLAIN_HELP).then(() => 0);
  if (parsed.words.length !== 1) throw new UsageError('explain needs one report or log file.');
  const lines: Line[] = [];
  await readLines(parsed, (line) => lines.push(line));

  let page: PageFacts | undefined;
  const sources = new Map<string, string>();
  for (const line of lines) {
    if (isEntry(line)) continue;
    if (line.trueline === 'page') page ??= line;
    if (line.trueline === 'source') sources.set(line.file, line.text);
  }

  function excerptOf({ file, line }: Site): Excerpt | undefined {
    const source = sources.get(file)?.split(/\r\n|[\n\r\u2028\u2029]/) ?? [];
    return line <= source.length ? { firstLine: 1, lines: source } : undefined;
  }

  await print(await toMarkdown({ page, lines: storyLinesOf(lines), excerptOf }));
  return 0;
}
