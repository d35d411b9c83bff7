import { attempt } from '../base/attempt';
import { isRecord } from '../base/checks';
import type { Entry } from '../model/entry';
import { parseLevel, type Level } from '../model/level';
import { isMethodName } from '../model/methods';
import { siteFrom, type Site } from '../model/site';
import { errorsOf } from './errors';
import { escapeControls } from './escape-controls';
import { asFields, fromUnixTime, readForeignLine } from './foreign-line';
import { formatMessage } from './format-message';
import { toJson } from './to-json';

/** The version of the line format, written as `v`. docs/formats.md describes it. */
const VERSION = 1;

/** Wraps the primitives that JSON lacks in `{ $type, $value }`, as copies wrap other values. */
function encode(_key: string, value: unknown): unknown {
  if (value === undefined) return { $type: 'undefined', $value: '' };
  if (typeof value === 'bigint') return { $type: 'bigint', $value: `${value}` };
  if (Object.is(value, -0)) return { $type: 'number', $value: '-0' };
  return typeof value === 'number' && !Number.isFinite(value) ? { $type: 'number', $value: `${value}` } : value;
}

/** Far deeper than any copy that we make, and far too shallow to overflow the stack. */
const MAX_DEPTH = 500;

// This cannot be a reviver for JSON.parse, which deletes a property when the reviver returns `undefined`.
function decode(value: unknown, depth = 0): unknown {
  if (depth > MAX_DEPTH) throw TypeError(`it nests more than ${MAX_DEPTH} levels deep`);
  if (Array.isArray(value)) return value.map((item) => decode(item, depth + 1));
  if (!isRecord(value)) return value;
  const { $type, $value } = value;
  if (typeof $value === 'string') {
    if ($type === 'undefined') return undefined;
    if ($type === 'number') return Number($value);
    if ($type === 'bigint' && /^-?\d+$/.test($value)) return BigInt($value);
  }
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, decode(each, depth + 1)]));
}

/** The entry's first error, for the top-level `error` key where log backends look for it. */
function errorOf(entry: Entry): object | undefined {
  const error = errorsOf(entry)[0]?.error;
  return error && { name: error.name, message: error.message, stack: error.stack ?? '' };
}

/** An entry as one line of JSON, without the line break. `fromJsonLine` gives the entry back. */
export function toJsonLine(entry: Entry): string {
  const { time, level, context, ...rest } = entry;
  const error = errorOf(entry);
  const line = {
    time: new Date(time).toISOString(),
    level,
    context,
    message: formatMessage(entry),
    ...(error && { error }),
  };
  return escapeControls(toJson({ ...line, ...rest, v: VERSION }, encode));
}

const readSite = (site: unknown): Site | undefined => (isRecord(site) ? siteFrom((key) => site[key]) : undefined);

function parseRecord(text: string): Record<string, unknown> {
  const json = attempt(() => JSON.parse(text));
  if (json === undefined) throw TypeError('it is not complete JSON');
  const data = decode(json);
  if (!isRecord(data)) throw TypeError('it is not a JSON object');
  return data;
}

const isDepth = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;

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

function toEntry(data: Record<string, unknown>, level: Level, time: number, otherFields?: object): Entry {
  const { id, method, context, message, args, fields, site, callers, stack, depth } = data;
  const ownSite = readSite(site);
  return {
    id: typeof id === 'number' ? id : 0,
    time,
    level,
    method: isMethodName(method) ? method : level,
    context: typeof context === 'string' ? context : '',
    args: Array.isArray(args) ? args : [message],
    fields: { ...otherFields, ...(isRecord(fields) && fields) },
    ...(ownSite && { site: ownSite }),
    ...(Array.isArray(callers) && { callers: callers.flatMap((caller) => readSite(caller) ?? []) }),
    ...(typeof stack === 'string' && { stack }),
    ...(isDepth(depth) && !!depth && { depth: depth as number }),
  };
}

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
 * Reads a line of the saved history, or throws. Only `toJsonLine` writes those, so this leaves the readers of other
 * loggers out of the debug tools' chunk.
 */
export function fromSavedLine(text: string): Entry {
  const data = parseRecord(text);
  const level = parseLevel(data['level']);
  const time = Date.parse(data['time'] as string);
  if (data['v'] !== VERSION || !level || level === 'silent' || Number.isNaN(time)) throw TypeError('it is no entry');
  return toEntry(data, level, time);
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
