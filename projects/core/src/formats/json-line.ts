import { attempt } from '../base/attempt';
import { isRecord, isWholeNumber } from '../base/checks';
import type { Entry } from '../model/entry';
import { parseLevel, type Level } from '../model/level';
import { isMethodName } from '../model/methods';
import { siteFrom, type Site } from '../model/site';
import { describeWithoutStack } from './describe-value';
import { isErrorCopy, type ErrorCopy } from './errors';
import { escapeControls } from './escape-controls';
import { formatMessage } from './format-message';
import { toJson } from './to-json';

/** The version of the line format, written as `v`. docs/formats.md describes it. */
export const VERSION = 1;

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
  // The object is fresh from the parser, and changing it is much quicker than copying it.
  for (const key of Object.keys(value)) value[key] = decode(value[key], depth + 1);
  return value;
}

/** Unlike `errorsOf`, this stops at the first error, and reads no stacks. */
function findError(values: readonly unknown[]): ErrorCopy | undefined {
  for (const value of values) {
    const { kind, children } = describeWithoutStack(value);
    const error = kind === 'error' ? (value as ErrorCopy) : findError(children.map(([, child]) => child));
    if (error) return error;
  }
  return undefined;
}

/** The entry's first error, for the top-level `error` key where log backends look for it. */
function errorOf({ args, fields }: Entry): object | undefined {
  const error = args.find(isErrorCopy) ?? findError([...args, fields]);
  return error && { name: error.name, message: error.message, stack: error.stack ?? '' };
}

/** Like `toJsonLine`, for a sink that shortens the message and adds its own keys at the end. */
export function toJsonLineWith(entry: Entry, message: string, extraKeys?: object): string {
  const { time, level, context, ...rest } = entry;
  const error = errorOf(entry);
  const line = {
    time: new Date(time).toISOString(),
    level,
    context,
    message,
    ...(error && { error }),
  };
  return escapeControls(toJson({ ...line, ...rest, v: VERSION, ...extraKeys }, encode));
}

/** Returns an entry as one line of JSON, with no line break at the end. `fromJsonLine` reads it back. */
export function toJsonLine(entry: Entry): string {
  return toJsonLineWith(entry, formatMessage(entry));
}

const readSite = (site: unknown): Site | undefined => (isRecord(site) ? siteFrom((key) => site[key]) : undefined);

export function parseRecord(text: string, parse: (text: string) => unknown = JSON.parse): Record<string, unknown> {
  const json = attempt(() => parse(text));
  if (json === undefined) throw TypeError('it is not complete JSON');
  const data = decode(json);
  if (!isRecord(data)) throw TypeError('it is not a JSON object');
  return data;
}

export function toEntry(data: Record<string, unknown>, level: Level, time: number, otherFields?: object): Entry {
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
    ...(isWholeNumber(depth) && !!depth && { depth: depth as number }),
  };
}

/**
 * Reads a line that `toJsonLine` has written, or throws. The saved history and `receiveLogs` use it, because
 * `fromJsonLine` would add the readers of other loggers to their bundles.
 */
export function fromSavedLine(text: string): Entry {
  const data = parseRecord(text);
  const level = parseLevel(data['level']);
  const time = Date.parse(data['time'] as string);
  if (data['v'] !== VERSION || !level || level === 'silent' || Number.isNaN(time))
    throw TypeError('it is not a line from toJsonLine');
  return toEntry(data, level, time);
}
