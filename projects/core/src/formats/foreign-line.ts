// A line that another logger wrote, such as pino, winston, bunyan or LogTape.
import { withoutAnsi } from '../base/ansi';
import { isRecord } from '../base/checks';
import type { Entry } from '../model/entry';
import { ENTRY_LEVELS, parseLevel, type Level } from '../model/level';
import { inUsualSpelling, type Data } from './dialects';

// In lower case, the likeliest first.
const TIME_KEYS = ['time', 'timestamp', '@timestamp', 'ts', '@t', 'datetime', 'date', 'asctime'];
const LEVEL_KEYS = ['level', 'severity', 'levelname', 'loglevel', 'log.level', 'severity_text', 'lvl', '@l'];
const MESSAGE_KEYS = ['msg', 'message', '@m', 'event'];
const CONTEXT_KEYS = ['context', 'logger', 'log.logger', 'category'];

/** Beside ours: winston's, syslog's, and those of Go, Python and .NET. */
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

/** Each unit of Unix time, by the size that a date from 1973 on has in it. Less than all is milliseconds. */
const UNITS = [
  { from: 1e17, milliseconds: 1e-6 },
  { from: 1e14, milliseconds: 1e-3 },
  { from: 1e11, milliseconds: 1 },
  { from: 1e8, milliseconds: 1e3 },
];

/** In milliseconds: 1973. */
const LEAST_DATE = 1e11;

/** `NaN` if it is past what a date can hold. */
export const fromUnixTime = (count: number): number =>
  new Date(Math.round(count * (UNITS.find(({ from }) => count >= from)?.milliseconds ?? 1))).getTime();

const YEAR_FIRST = /^(\d{4})[-/](\d\d)[-/](\d\d)[T ](\d\d:\d\d(?::\d\d)?)(?:[.,](\d+))? ?(Z|UTC|[+-]\d\d:?\d\d)?$/i;
const MONTH_BY_NAME = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w* (\d\d?,? )?\d{4}\b/i;

/** Not just `Date.parse`, which guesses at `01/02/2026` and finds a date in `item 1`. */
function timeFrom(value: unknown): number {
  const text = `${value}`.trim();
  if (typeof value === 'number' || NUMBER.test(text)) return fromUnixTime(Number(value));
  const [, year, month, day, clock, fraction, zone = ''] = YEAR_FIRST.exec(text) ?? [];
  if (!year) return MONTH_BY_NAME.test(text) ? Date.parse(text) : NaN;
  const milliseconds = fraction ? `.${fraction.padEnd(3, '0').slice(0, 3)}` : '';
  const offset = /^[+-]/.test(zone) ? `${zone.slice(0, 3)}:${zone.slice(-2)}` : zone && 'Z';
  return Date.parse(`${year}-${month}-${day}T${clock}${milliseconds}${offset}`);
}

/** An error as loggers write one, in the form of our own copies. */
function withErrors(value: unknown): unknown {
  if (!isRecord(value)) return value;
  // The second is the Elastic Common Schema's.
  const { stack_trace: trace, stack = trace, ...rest } = value;
  if (typeof value['message'] !== 'string' || typeof stack !== 'string') return value;
  return {
    $type: 'Error',
    ...(stack === trace ? rest : value),
    stack,
    name: value['name'] ?? value['type'] ?? 'Error',
  };
}

/** The keys that are not part of an entry. */
export const asFields = (data: Data): Data =>
  Object.fromEntries(Object.entries(data).map(([key, value]) => [key, withErrors(value)]));

/** Throws a `TypeError` whose message completes "This line cannot be read because…". */
export function readForeignLine(line: Data): Entry {
  const { data, args } = inUsualSpelling(line);
  const rest = { ...data };

  /** Removes and gives the first value that `read` accepts under one of the names, in any case. */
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

  // A small number under `time` may be how long something took, beside a true `timestamp`.
  const time =
    take(TIME_KEYS, (value) => (timeFrom(value) < LEAST_DATE ? undefined : timeFrom(value))) ??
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
  // The version of bunyan's format, and of an older pino's.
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
    args: (args ?? (message === undefined ? [] : [message])).map(withErrors),
    fields,
    ...(stack && { stack }),
  };
}
