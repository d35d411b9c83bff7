// Reads a line that another logger wrote, such as pino, winston, bunyan or LogTape.
import { withoutAnsi } from '../base/ansi';
import { isRecord } from '../base/checks';
import type { Entry } from '../model/entry';
import { ENTRY_LEVELS, parseLevel, type Level } from '../model/level';
import { normalizeLine, type JsonObject } from './dialects';

// The keys are in lower case, and the likeliest comes first.
const TIME_KEYS = ['time', 'timestamp', '@timestamp', 'ts', '@t', 'datetime', 'date', 'asctime'];
const LEVEL_KEYS = ['level', 'severity', 'levelname', 'loglevel', 'log.level', 'severity_text', 'lvl', '@l'];
const MESSAGE_KEYS = ['msg', 'message', '@m', 'event'];
const CONTEXT_KEYS = ['context', 'logger', 'log.logger', 'category'];

/** Other names for our levels, from winston, syslog, Go, Python and .NET. */
const LEVEL_NAMES: Record<Level, readonly string[]> = {
  trace: ['silly'],
  debug: ['verbose'],
  info: ['http', 'notice', 'information', 'log', 'success'],
  warn: [],
  error: ['err', 'severe'],
  fatal: ['critical', 'crit', 'alert', 'emerg', 'emergency', 'panic', 'dpanic'],
};

const SYSLOG_LEVELS: readonly Level[] = ['fatal', 'fatal', 'fatal', 'error', 'warn', 'info', 'info', 'debug'];

/** pino and bunyan count in tens, from 10 for `trace`. */
const PINO_STEP = 10;

const NUMBER = /^\d+(\.\d+)?$/;

function levelFrom(value: unknown): Level | undefined {
  const name = withoutAnsi(`${value}`).trim().toLowerCase();
  if (NUMBER.test(name)) {
    const step = Math.floor(Number(name) / PINO_STEP);
    return step ? (ENTRY_LEVELS[step - 1] ?? 'fatal') : SYSLOG_LEVELS[Number(name)];
  }
  return ENTRY_LEVELS.find((level) => level === parseLevel(name) || LEVEL_NAMES[level].includes(name));
}

/** The unit of a Unix time shows in its size, for dates from 1973 on. Smaller numbers are read as milliseconds. */
const UNITS = [
  { from: 1e17, milliseconds: 1e-6 },
  { from: 1e14, milliseconds: 1e-3 },
  { from: 1e11, milliseconds: 1 },
  { from: 1e8, milliseconds: 1e3 },
];

/** The year 1973, in milliseconds. */
const MIN_PLAUSIBLE_TIME = 1e11;

/** Returns milliseconds, or `NaN` if the time is out of a Date's range. */
export const fromUnixTime = (count: number): number =>
  new Date(Math.round(count * (UNITS.find(({ from }) => count >= from)?.milliseconds ?? 1))).getTime();

const YEAR_FIRST = /^(\d{4})[-/](\d\d)[-/](\d\d)[T ](\d\d:\d\d(?::\d\d)?)(?:[.,](\d+))? ?(Z|UTC|[+-]\d\d:?\d\d)?$/i;
const MONTH_BY_NAME = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w* (\d\d?,? )?\d{4}\b/i;

/** `Date.parse` alone is too lax: it guesses at `01/02/2026`, and finds a date in `item 1`. */
function timeFrom(value: unknown): number {
  const text = `${value}`.trim();
  if (typeof value === 'number' || NUMBER.test(text)) return fromUnixTime(Number(value));
  const [, year, month, day, clock, fraction, zone = ''] = YEAR_FIRST.exec(text) ?? [];
  if (!year) return MONTH_BY_NAME.test(text) ? Date.parse(text) : NaN;
  const milliseconds = fraction ? `.${fraction.padEnd(3, '0').slice(0, 3)}` : '';
  const offset = /^[+-]/.test(zone) ? `${zone.slice(0, 3)}:${zone.slice(-2)}` : zone && 'Z';
  return Date.parse(`${year}-${month}-${day}T${clock}${milliseconds}${offset}`);
}

/** Converts another logger's serialised error to the form of our own copies. Other values are returned unchanged. */
function toErrorCopy(value: unknown): unknown {
  if (!isRecord(value)) return value;
  // `stack_trace` is the Elastic Common Schema's name.
  const { stack_trace: trace, stack = trace, ...rest } = value;
  if (typeof value['message'] !== 'string' || typeof stack !== 'string') return value;
  return {
    $type: 'Error',
    ...(stack === trace ? rest : value),
    stack,
    name: value['name'] ?? value['type'] ?? 'Error',
  };
}

export const asFields = (data: JsonObject): JsonObject =>
  Object.fromEntries(Object.entries(data).map(([key, value]) => [key, toErrorCopy(value)]));

/** Throws a `TypeError` whose message completes "This line cannot be read because…". */
export function readForeignLine(line: JsonObject): Entry {
  const { data, args } = normalizeLine(line);
  const rest = { ...data };

  /** Removes and returns the first value that `read` accepts under one of the names, in any letter case. */
  function take<T>(names: readonly string[], read: (value: unknown) => T | undefined): T | undefined {
    for (const key of keysNamed(names)) {
      const value = read(rest[key]);
      if (value === undefined || Number.isNaN(value)) continue;
      delete rest[key];
      return value;
    }
    return undefined;
  }

  const keysNamed = (names: readonly string[]): string[] =>
    names.flatMap((name) => Object.keys(rest).filter((key) => key.toLowerCase() === name));

  // A small number under `time` may be a duration, with the real time under `timestamp`.
  const time =
    take(TIME_KEYS, (value) => (timeFrom(value) < MIN_PLAUSIBLE_TIME ? undefined : timeFrom(value))) ??
    take(TIME_KEYS, timeFrom);
  if (time === undefined) {
    const [key] = keysNamed(TIME_KEYS);
    throw TypeError(
      key
        ? `its "${key}" is not a date; write ISO 8601 or Unix time`
        : 'it has no "time" or "timestamp"; have the logger write one, in winston with format.timestamp()',
    );
  }
  const level = take(LEVEL_KEYS, levelFrom);
  if (!level) {
    const [key] = keysNamed(LEVEL_KEYS);
    throw TypeError(key ? `its "${key}" is not one of ${ENTRY_LEVELS.join(', ')}` : 'it has no "level" or "severity"');
  }

  const asText = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  const message = args ? undefined : take(MESSAGE_KEYS, (value) => value);
  const context = take(CONTEXT_KEYS, (value) => (Array.isArray(value) ? value.join(':') : asText(value)));
  const stack = take(['stack'], asText);
  // LogTape keeps its fields one level down.
  const properties = take(['properties'], (value) => (isRecord(value) ? value : undefined));
  // bunyan and older versions of pino write their format's version as `v`.
  if ('pid' in rest && (rest['v'] === 0 || rest['v'] === 1)) delete rest['v'];
  const fields = asFields({ ...rest, ...properties });
  if (!args && message === undefined && !Object.keys(fields).length)
    throw TypeError('it has neither "args" nor "message"');

  return {
    id: 0,
    time,
    level,
    method: level,
    context: context ?? asText(rest['name']) ?? '',
    args: (args ?? (message === undefined ? [] : [message])).map(toErrorCopy),
    fields,
    ...(stack && { stack }),
  };
}
