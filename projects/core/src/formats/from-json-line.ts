import { isRecord } from '../base/checks';
import type { Entry } from '../model/entry';
import { parseLevel, type Level } from '../model/level';
import { isMethodName } from '../model/methods';
import { asFields, fromUnixTime, readForeignLine } from './foreign-line';
import { isDepth, parseRecord, toEntry, VERSION } from './json-line';

/** The keys of our own lines. A key whose value fails its test belongs to another logger, and becomes a field. */
const OWN_KEYS = new Map<string, (value: unknown, isVersioned: boolean) => boolean>([
  ['v', () => true],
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
  ['depth', isDepth],
  ['id', (_value, isVersioned) => isVersioned],
  ['error', (_value, isVersioned) => isVersioned],
  ['uid', (_value, isVersioned) => isVersioned],
]);

function readOwnLine(data: Record<string, unknown>, level: Level): Entry {
  const { v, time } = data;
  const isVersioned = v !== undefined;
  const isUnix = typeof time === 'number' && !isVersioned;
  const milliseconds = isUnix ? fromUnixTime(time) : new Date(time as string | number).getTime();
  if (Number.isNaN(milliseconds)) return readForeignLine(data);
  const others = Object.entries(data).filter(([key, value]) => !OWN_KEYS.get(key)?.(value, isVersioned));
  return toEntry(data, level, milliseconds, asFields(Object.fromEntries(others)));
}

/**
 * Reads a line that `toJsonLine` wrote, or another logger such as pino. Only a time, a level and a message are needed;
 * unknown keys become fields. Throws a `TypeError` whose message completes "This line cannot be read because…".
 */
export function fromJsonLine(text: string): Entry {
  const data = parseRecord(text);
  const { v = VERSION, time, level, message, args } = data;
  // bunyan and an older pino have a `v` of their own.
  if ('msg' in data || ('timestamp' in data && !('args' in data && 'v' in data))) return readForeignLine(data);
  const isLikeOurs = 'time' in data || 'args' in data || Object.keys(data).length === 1;
  if (isLikeOurs && typeof v !== 'number') throw TypeError('its "v" is not a number');
  if (isLikeOurs && (v as number) > VERSION)
    throw TypeError(`its format version is ${v}; open it with a newer Trueline`);
  const name = typeof level === 'string' ? parseLevel(level) : undefined;
  const hasTime = typeof time === 'string' || typeof time === 'number';
  const isOurs = hasTime && name && name !== 'silent' && (Array.isArray(args) || typeof message === 'string');
  return isOurs ? readOwnLine(data, name) : readForeignLine(data);
}
