import { describeValue, type Entry } from 'trueline';
import { ENTRY_LEVELS } from '#core/model/level';
import type { Item } from './item';

// Writing queries for the user: terms for what was clicked, and completions.

const BUILT_IN = ['level', 'context', 'message', 'method', 'file', 'url', 'function', 'since'];
const NAME = /^[\p{L}_$@][\p{L}\p{N}_$.-]*$/u;
/** Names come from the newest entries only, so that typing stays quick. */
const SAMPLE = 300;
const MAX_COMPLETIONS = 7;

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

function nameCompletions(entries: readonly Entry[]): string[] {
  const logged = entries.flatMap(({ fields, args }) => [fields, ...args].flatMap((value) => namesIn(value)));
  return [...BUILT_IN, ...logged].map((name) => `${name}:`);
}

const valueCompletions = (entries: readonly Entry[], word: string): string[] => [
  ...ENTRY_LEVELS.map((level) => (word.includes('>') ? `level:>=${level}` : `level:${level}`)),
  ...entries.flatMap(({ context }) => (context ? `context:${quote(context)}` : [])),
  ...['1m', '5m', '1h'].map((time) => `since:${time}`),
];

/** Returns the completions of the last word in `typed`, and the index at which that word starts. */
export function complete(typed: string, items: readonly Item[]): { start: number; choices: string[] } {
  const word = /[^\s(]*$/.exec(typed.slice(-100))?.[0].replace(/^[-!]/, '') ?? '';
  if (!word) return { start: typed.length, choices: [] };
  const entries = items.slice(-SAMPLE).map((item) => item.entry);
  const all = new Set(word.includes(':') ? valueCompletions(entries, word) : nameCompletions(entries));
  const choices = [...all].filter((each) => each !== word && each.toLowerCase().startsWith(word.toLowerCase()));
  return { start: typed.length - word.length, choices: choices.slice(0, MAX_COMPLETIONS) };
}
