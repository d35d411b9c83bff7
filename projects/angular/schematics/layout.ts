// Angular's `addRootProvider` appends our call to the line of the last provider. This file tidies that up.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Rule } from '@angular-devkit/schematics';

const INDENT = '  ';

/** Splits code at the commas that are outside any brackets. It must hold no string or comment. */
function splitList(code: string): string[] {
  const items = [''];
  let depth = 0;
  for (const character of code) {
    if ('([{'.includes(character)) depth++;
    if (')]}'.includes(character)) depth--;
    if (character === ',' && !depth) items.push('');
    else items[items.length - 1] += character;
  }
  return items.flatMap((item) => item.trim() || []);
}

const MARK = 'TRUELINE_LINES';

/** Packs a provider's lines into one expression, since their indentation is not known until it has been added. */
export const markLines = (lines: readonly string[]): string => `${MARK}(${JSON.stringify(lines)})`;

export const hasMarkedLines = (code: string): boolean => code.includes(MARK);

/** The line with the marked provider, in four parts: its indentation, what comes before, the lines, and the rest. */
const MARKED_LINE = RegExp(`^([ \\t]*)(.*?)(?:, )?${MARK}\\((\\[.*?"])\\),?(.*)$`, 'm');

/** A list of providers that starts on the same line, with no string or comment in it. */
const LIST_START = /^(.*\bproviders: \[)([^'"`/]*)$/;

/** Unpacks the marked provider. If its list stands on one line, each provider gets a line of its own. */
export function layOutLines(code: string): string {
  const newline = code.includes('\r\n') ? '\r\n' : '\n';
  return code.replace(MARKED_LINE, (_line, indent: string, before: string, packed: string, after: string) => {
    const own: string[] = JSON.parse(packed);
    own.push(`${own.pop()},`);
    const [, start, others = ''] = LIST_START.exec(before) ?? [];
    const providers = [...splitList(others).map((provider) => `${provider},`), ...own];
    const lines = start
      ? [start, ...providers.map((line) => INDENT + line), after]
      : [before && `${before},`, ...own, after];
    return lines.flatMap((line) => (line.trim() ? indent + line : [])).join(newline);
  });
}

interface Prettier {
  resolveConfig(path: string, options: { editorconfig: boolean }): Promise<object | null>;
  format(code: string, options: object): Promise<string> | string;
}

function findPrettier(): Prettier | undefined {
  try {
    return createRequire(join(process.cwd(), 'package.json'))('prettier');
  } catch {
    return undefined;
  }
}

/** Formats the changed files with the app's own Prettier, if it has one. The Angular CLI does that only from 21.2 on. */
export const formatChangedFiles: Rule = async (tree) => {
  const prettier = findPrettier();
  if (!prettier) return;
  const isOurs = (path: string): boolean => path === '/angular.json' || tree.readText(path).includes('provideLogger(');
  const changed = new Set(tree.actions.filter(({ path }) => /\.(ts|json)$/.test(path)).map(({ path }) => path));
  for (const path of [...changed].filter(isOurs)) {
    const filepath = join(process.cwd(), path);
    const config = await prettier.resolveConfig(filepath, { editorconfig: true });
    // With no configuration, Prettier's defaults would change the app's quotes.
    if (config) tree.overwrite(path, await prettier.format(tree.readText(path), { ...config, filepath }));
  }
};
