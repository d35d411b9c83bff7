import { isRecord } from '../base/checks';
import type { Entry } from '../model/entry';
import { ENTRY_LEVELS, parseLevel } from '../model/level';
import { isMethodName } from '../model/methods';
import { siteFrom, type Site } from '../model/site';
import { errorsOf } from './errors';
import { escapeControls } from './escape-controls';
import { formatMessage } from './format-message';
import { toJson } from './to-json';

/** The version of the line format, written as `v`. docs/formats.md describes it. */
const VERSION = 1;

/** Wraps the primitives that JSON lacks, in the form that copies use for other values. */
function encode(_key: string, value: unknown): unknown {
  if (value === undefined) return { $type: 'undefined', $value: '' };
  if (typeof value === 'bigint') return { $type: 'bigint', $value: `${value}` };
  if (Object.is(value, -0)) return { $type: 'number', $value: '-0' };
  return typeof value === 'number' && !Number.isFinite(value) ? { $type: 'number', $value: `${value}` } : value;
}

/** Far past any copy that we make, and far below what overflows the stack. */
const MAX_DEPTH = 500;

// Not a reviver for JSON.parse, which would delete a property that is `undefined`.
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

/** The entry's first error, lifted to where log backends look for it. */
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
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw TypeError('it is not complete JSON');
  }
  data = decode(data);
  if (!isRecord(data)) throw TypeError('it is not a JSON object');
  return data;
}

/**
 * Reads a line that `toJsonLine` wrote. Only `time`, `level` and `message` are needed.
 * Throws a `TypeError` whose message completes "This line cannot be read because…".
 */
export function fromJsonLine(text: string): Entry {
  const {
    v = VERSION,
    id,
    time,
    level,
    method,
    context,
    message,
    args,
    fields,
    site,
    callers,
    stack,
    depth,
  } = parseRecord(text);
  if (typeof v !== 'number') throw TypeError('its "v" is not a number');
  if (v > VERSION) throw TypeError(`its format version is ${v}; open it with a newer Trueline`);
  const moment = typeof time === 'string' || typeof time === 'number' ? new Date(time).getTime() : NaN;
  if (Number.isNaN(moment)) throw TypeError('its "time" is not a date');
  const name = typeof level === 'string' ? parseLevel(level) : undefined;
  if (!name || name === 'silent') throw TypeError(`its "level" is not one of ${ENTRY_LEVELS.join(', ')}`);
  if (!Array.isArray(args) && typeof message !== 'string') throw TypeError('it has neither "args" nor "message"');
  const place = readSite(site);
  return {
    id: typeof id === 'number' ? id : 0,
    time: moment,
    level: name,
    method: isMethodName(method) ? method : name,
    context: typeof context === 'string' ? context : '',
    args: Array.isArray(args) ? args : [message],
    fields: isRecord(fields) ? fields : {},
    ...(place && { site: place }),
    ...(Array.isArray(callers) && { callers: callers.flatMap((caller) => readSite(caller) ?? []) }),
    ...(typeof stack === 'string' && { stack }),
    ...(Number.isInteger(depth) && (depth as number) > 0 && { depth: depth as number }),
  };
}
