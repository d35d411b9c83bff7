import { describeValue } from 'trueline';
import { ENTRY_LEVELS } from '#core/model/level';
import type { Item } from './item';

// Writing queries for the user: terms for what was clicked, and completions.

const BUILT_IN = ['level', 'context', 'message', 'method', 'file', 'url', 'function', 'since'];
const NAME = /^[\p{L}_$@][\p{L}\p{N}_$.-]*$/u;
/** Names come from the newest entries only, so that typing stays quick. */
const SAMPLE = 300;

const quote = (text: string): string => (/^[\w.:/@-]+$/.test(text) ? text : `"${text.replace(/["\\]/g, '\\$&')}"`);

export const contextTerm = (context: string): string => `context:===${quote(context)}`;

export function fieldTerm(key: string, value: unknown): string {
  if (!NAME.test(key)) return quote(key);
  const name = BUILT_IN.includes(key.toLowerCase()) || key.startsWith('meta.') ? `meta.${key}` : key;
  if (typeof value === 'string' && value && value.length < 200 && !/[\n“”]/.test(value))
    return `${name}:===${quote(value)}`;
  return typeof value === 'number' || typeof value === 'boolean' ? `${name}:${value}` : `${name}:*`;
}

function namesIn(value: unknown, prefix = ''): string[] {
  const { kind, children } = describeValue(value);
  if (kind !== 'object') return [];
  return children.flatMap(([key, child]) =>
    NAME.test(key) ? [prefix + key, ...(prefix ? [] : namesIn(child, `${key}.`))] : [],
  );
}

/** What the word at the end of `typed` could become, and where that word starts. */
export function complete(typed: string, items: readonly Item[]): { start: number; choices: string[] } {
  const word = /[^\s(]*$/.exec(typed.slice(-100))?.[0].replace(/^[-!]/, '') ?? '';
  const entries = word ? items.slice(-SAMPLE).map((item) => item.entry) : [];
  const all = word.includes(':')
    ? [
        ...ENTRY_LEVELS.flatMap((level) => [`level:${level}`, `level:>=${level}`]).filter(
          (each) => each.includes('>') === word.includes('>'),
        ),
        ...entries.flatMap(({ context }) => (context ? `context:${quote(context)}` : [])),
        ...['1m', '5m', '1h'].map((time) => `since:${time}`),
      ]
    : [...BUILT_IN, ...entries.flatMap(({ fields, args }) => [fields, ...args].flatMap((value) => namesIn(value)))].map(
        (name) => `${name}:`,
      );
  const choices = [...new Set(all)].filter(
    (each) => word && each !== word && each.toLowerCase().startsWith(word.toLowerCase()),
  );
  return { start: typed.length - word.length, choices: choices.slice(0, 7) };
}
