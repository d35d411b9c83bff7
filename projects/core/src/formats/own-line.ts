// Reads a line in our own format: whole, as `toJsonLine` writes it, or with only a time, a level and a message.
import { isRecord, isWholeNumber } from '../base/checks';
import type { Entry } from '../model/entry';
import { parseLevel } from '../model/level';
import { isMethodName } from '../model/methods';
import { toFields } from './foreign-line';
import { fromUnixTime } from './foreign-time';
import { formatMessage } from './format-message';
import { toEntry, VERSION } from './json-line';
import type { JsonObject } from './parse-line';

/** The keys of our own lines. A key whose value fails its test belongs to another logger, and becomes a field. */
const OWN_KEYS = new Map<string, (value: unknown, isVersioned: boolean) => boolean>([
  ['v', (_value, isVersioned) => isVersioned],
  ['time', () => true],
  ['level', () => true],
  ['message', () => true],
  ['args', Array.isArray],
  ['method', isMethodName],
  ['context', (value) => typeof value === 'string'],
  ['fields', isRecord],
  ['site', isRecord],
  ['callers', Array.isArray],
  ['stack', (value) => typeof value === 'string'],
  ['depth', isWholeNumber],
  ['id', (_value, isVersioned) => isVersioned],
  ['error', (_value, isVersioned) => isVersioned],
  ['uid', (_value, isVersioned) => isVersioned],
]);

/** An app may give another logger a field `v` or `args`, but hardly all four of these. */
export const isWholeOwnLine = ({ v, args, fields, method }: JsonObject): boolean =>
  v !== undefined && Array.isArray(args) && isRecord(fields) && isMethodName(method);

function checkVersion(data: JsonObject): void {
  const { v = VERSION } = data;
  const isAlone = Object.keys(data).length === 1;
  if (typeof v !== 'number' && (isAlone || 'args' in data)) throw TypeError('its "v" is not a number');
  if (typeof v === 'number' && v > VERSION && (isAlone || 'args' in data || 'time' in data))
    throw TypeError(`its format version is ${v}; open it with a newer Trueline`);
}

/** Returns `undefined` if the line lacks a time, a level or a message as we write them. Throws for a later version. */
export function readOwnLine(data: JsonObject): Entry | undefined {
  checkVersion(data);
  const { v, time, message, args } = data;
  const level = typeof data['level'] === 'string' ? parseLevel(data['level']) : undefined;
  const hasTime = typeof time === 'string' || typeof time === 'number';
  const hasMessage = Array.isArray(args) || typeof message === 'string';
  if (!hasTime || !hasMessage || !level || level === 'silent') return undefined;

  const isVersioned = typeof v === 'number';
  const milliseconds = typeof time === 'number' && !isVersioned ? fromUnixTime(time) : new Date(time).getTime();
  if (Number.isNaN(milliseconds)) return undefined;
  const others = Object.entries(data).filter(([key, value]) => !OWN_KEYS.get(key)?.(value, isVersioned));
  const entry = toEntry(data, level, milliseconds, toFields(others));

  // Our `message` is made from `args`. If it says something else, then `args` is a field of the app's.
  const hasOwnArgs = isWholeOwnLine(data) || !message || !Array.isArray(args) || formatMessage(entry) === message;
  return hasOwnArgs ? entry : { ...entry, args: [message], fields: { ...entry.fields, args } };
}
