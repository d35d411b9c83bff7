// Recognises which logger wrote a line, and says which keys are that logger's own. All other keys are the app's.
import { isRecord } from '../base/checks';
import { lastOf } from '../base/lists';
import { hasOwn } from '../base/objects';
import { isPlausibleTime } from './foreign-time';
import type { JsonObject, Member, ParsedLine } from './parse-line';

/** A line, with the keys that may hold each of its parts. The likeliest key comes first. */
export interface ForeignLine {
  readonly data: JsonObject;
  readonly repeats?: readonly Member[];
  readonly timeKeys: readonly string[];
  readonly levelKeys: readonly string[];
  readonly messageKeys?: readonly string[];
  readonly contextKeys: readonly string[];
  /** Default: `stack`. */
  readonly stackKeys?: readonly string[];
  /** For a logger that keeps its fields one level down. */
  readonly fieldsKeys?: readonly string[];
  /** For a logger that stores a call's arguments instead of a message. */
  readonly args?: unknown[];
  /** Whether a level below 8 is a custom one, and not syslog's. */
  readonly countsInTens?: boolean;
  /** Set if the logger is not recognised. */
  readonly isGuessed?: boolean;
}

/** Returns `undefined` if the line is from another logger. */
type Dialect = (line: ParsedLine) => ForeignLine | undefined;

// The names are in lower case. An app is least likely to use one that starts with `@`, so those come first.
const TIME_NAMES = ['@timestamp', '@t', 'time', 'timestamp', 'ts', 'datetime', 'date', 'asctime'];
const LEVEL_NAMES = ['@l', 'log.level', 'level', 'severity', 'levelname', 'loglevel', 'severity_text', 'lvl'];
const MESSAGE_NAMES = ['@m', 'msg', 'message', 'event'];
const CONTEXT_NAMES = ['context', 'logger', 'log.logger', 'category', 'name'];

function keysNamed(names: readonly string[], keys: readonly string[]): string[] {
  const rankOf = (key: string): number => names.indexOf(key.toLowerCase());
  return keys.filter((key) => rankOf(key) >= 0).sort((a, b) => rankOf(a) - rankOf(b));
}

/** Where apps and frameworks such as NestJS put a context, if the logger has none of its own. */
const USUAL_CONTEXT_KEYS = ['context', 'logger'];

const PINO_LEVEL_KEY = /level|severity|^lvl$/i;
const PINO_TIME_KEY = /^(time|@?timestamp)$/i;
const PINO_MESSAGE_KEY = /^(msg|message)$/i;

/** pino's message is its last member, so here the last value of a repeated key is the logger's own. */
function withLastValueOf(key: string, { data, repeats }: ParsedLine): Pick<ParsedLine, 'data' | 'repeats'> {
  const [repeatedKey, value] = lastOf(repeats) ?? [];
  if (repeatedKey !== key) return { data, repeats };
  return { data: { ...data, [key]: value }, repeats: [[key, data[key]], ...repeats.slice(0, -1)] };
}

/** pino before its version 6 ends each line with `"v":1`. */
function withoutVersion(line: ParsedLine): ParsedLine {
  if (lastOf(line.keys) !== 'v' || line.data['v'] !== 1 || !line.keys.includes('msg')) return line;
  const { v: _version, ...data } = line.data;
  return { ...line, data, keys: line.keys.slice(0, -1) };
}

/** pino writes its `name` after its `base`, which is `pid` and `hostname` unless the app has replaced it. */
function pinoContextKeys(keys: readonly string[], timeAt: number): string[] {
  const others = ['log.logger', ...USUAL_CONTEXT_KEYS];
  const hostnameAt = keys.indexOf('hostname');
  if (keys[Math.max(hostnameAt, timeAt) + 1] === 'name') return ['name', ...others];
  const hasUnknownBase = hostnameAt < 0 && !keys.includes('ecs.version');
  return hasUnknownBase ? [...others, 'name'] : others;
}

/** pino's keys can all be renamed, but their order is fixed: the level, the time, the app's keys, the message. */
const pino: Dialect = (whole) => {
  const line = withoutVersion(whole);
  const { keys } = line;
  const timeAt = keys.findIndex((key) => !PINO_LEVEL_KEY.test(key));
  const timeKey = keys[timeAt] ?? '';
  if (timeAt < 1 || !PINO_TIME_KEY.test(timeKey) || !isPlausibleTime(line.data[timeKey])) return undefined;
  const lastKey = lastOf(keys) as string;
  const endsWithMessage = PINO_MESSAGE_KEY.test(lastKey);
  const { data, repeats } = endsWithMessage ? withLastValueOf(lastKey, line) : line;
  // Other loggers start with a level and a time too, but go on with their message, and have no `pid`.
  if (!endsWithMessage && !('pid' in data) && keysNamed(MESSAGE_NAMES, keys).length) return undefined;
  return {
    data,
    repeats,
    timeKeys: [timeKey],
    levelKeys: keys.slice(0, timeAt),
    messageKeys: endsWithMessage ? [lastKey] : ['msg', 'message'],
    contextKeys: pinoContextKeys(keys, timeAt),
    countsInTens: 'pid' in data,
  };
};

/**
 * A tool such as `jq -S` may have sorted pino's keys. The line then does not show whether `msg` or `message` is pino's.
 * A level that is a number suggests pino's defaults, and so `msg`.
 */
const reorderedPino: Dialect = ({ data, repeats }) => {
  if (!('pid' in data && 'hostname' in data && 'level' in data) || !isPlausibleTime(data['time'])) return undefined;
  if (!('msg' in data || 'message' in data)) return undefined;
  return {
    data,
    repeats,
    timeKeys: ['time'],
    levelKeys: ['level'],
    messageKeys: typeof data['level'] === 'number' ? ['msg', 'message'] : ['message', 'msg'],
    contextKeys: [...USUAL_CONTEXT_KEYS, 'name'],
  };
};

const bunyan: Dialect = ({ data: { v, ...data }, repeats }) => {
  if (v !== 0 || !('pid' in data && 'name' in data && 'msg' in data)) return undefined;
  // An app's `time`, such as a duration, replaces bunyan's.
  const timeKeys = ['time', 'timestamp'];
  return { data, repeats, timeKeys, levelKeys: ['level'], messageKeys: ['msg'], contextKeys: ['name'] };
};

const WINSTON_KEYS = {
  timeKeys: ['timestamp'],
  levelKeys: ['level'],
  messageKeys: ['message'],
  contextKeys: ['label', 'context', 'logger'],
};

/** Python's and Java's loggers have the same three keys, with the level in upper case and their own name as `name`. */
const UPPER_CASE_CONTEXT_KEYS = ['label', 'context', 'logger', 'category', 'name'];

const winston: Dialect = ({ data, repeats }) => {
  const { level, message, metadata } = data;
  if (typeof level !== 'string' || message === undefined) return undefined;
  const isLowerCase = level === level.toLowerCase();
  // LogTape's levels are in upper case too.
  if (!isLowerCase && '@timestamp' in data) return undefined;
  const contextKeys = isLowerCase ? WINSTON_KEYS.contextKeys : UPPER_CASE_CONTEXT_KEYS;
  if ('timestamp' in data) return { data, repeats, ...WINSTON_KEYS, contextKeys };
  // `format.metadata()` moves every key but the level and the message, so the timestamp too.
  if (!isRecord(metadata) || !('timestamp' in metadata)) return undefined;
  const { metadata: _metadata, ...rest } = data;
  return { data: { ...metadata, ...rest }, ...WINSTON_KEYS };
};

/** winston's `format.logstash()`. */
const logstash: Dialect = ({ data: { '@fields': fields, ...rest } }) => {
  if (!isRecord(fields)) return undefined;
  const timeKeys = ['@timestamp', 'timestamp'];
  const repeats = Object.entries(fields).filter(([key]) => hasOwn(rest, key));
  return { data: { ...fields, ...rest }, repeats, ...WINSTON_KEYS, timeKeys, messageKeys: ['@message'] };
};

/** The Elastic Common Schema lets `log.level` be one key, or `level` in an object `log`. */
function withDottedLogKeys(data: JsonObject): JsonObject {
  const { log, ...rest } = data;
  if (!isRecord(log)) return data;
  const dotted = Object.entries(log).map(([key, value]) => [`log.${key}`, value]);
  return { ...Object.fromEntries(dotted), ...rest };
}

const ecs: Dialect = (line) => {
  const dotted = '@timestamp' in line.data && withDottedLogKeys(line.data);
  if (!dotted || !('log.level' in dotted)) return undefined;
  // ECS has no `level`. Unless the line names its ECS version, it is another logger's, and `log` is the app's field.
  if (typeof dotted['level'] === 'string' && !('ecs.version' in dotted || 'ecs' in dotted)) return undefined;
  const { data, repeats } = withLastValueOf('message', { ...line, data: dotted });
  return {
    data,
    repeats,
    timeKeys: ['@timestamp'],
    levelKeys: ['log.level'],
    messageKeys: ['message'],
    contextKeys: ['log.logger', ...USUAL_CONTEXT_KEYS],
    stackKeys: ['error.stack_trace', 'stack'],
  };
};

/** Logback's Logstash encoder has the same keys, and calls its logger `logger_name`. */
const logTape: Dialect = ({ data, repeats }) => {
  if (!('@timestamp' in data && 'level' in data && 'message' in data)) return undefined;
  return {
    data,
    repeats,
    timeKeys: ['@timestamp'],
    levelKeys: ['level'],
    messageKeys: ['message'],
    contextKeys: ['logger', 'logger_name', 'context'],
    fieldsKeys: ['properties'],
  };
};

const CONSOLA_LEVELS = ['error', 'warn', 'info', 'info', 'debug', 'trace'];

/** consola's level numbers look like syslog's, but mean different levels. */
const consola: Dialect = ({ data: { type, level, args, ...rest } }) => {
  if (typeof type !== 'string' || !Array.isArray(args) || !('date' in rest)) return undefined;
  // consola writes none of these keys. A line that has one is another logger's, with fields that look like consola's.
  if (['msg', 'time', 'timestamp'].some((key) => key in rest)) return undefined;
  const name = type === 'fatal' ? type : (CONSOLA_LEVELS[level as number] ?? 'trace');
  return { args, data: { ...rest, type, level: name }, timeKeys: ['date'], levelKeys: ['level'], contextKeys: ['tag'] };
};

const log4js: Dialect = ({ data: { level, data: args, ...rest } }) => {
  if (!rest['startTime'] || !isRecord(level) || !Array.isArray(args)) return undefined;
  const data = { ...rest, level: level['levelStr'] };
  return { args, data, timeKeys: ['startTime'], levelKeys: ['level'], contextKeys: ['categoryName'] };
};

const roarr: Dialect = ({ data: { context, ...rest } }) => {
  if (!isRecord(context) || typeof context['logLevel'] !== 'number' || 'level' in rest) return undefined;
  const { logLevel, namespace, ...fields } = context;
  return {
    data: { ...rest, logLevel, context: fields, ...(!!namespace && { namespace }) },
    timeKeys: ['time'],
    levelKeys: ['logLevel'],
    messageKeys: ['message'],
    contextKeys: ['namespace'],
    fieldsKeys: ['context'],
  };
};

/** Those with the surest signs come first, because an app's keys may look like another logger's. */
const DIALECTS = [pino, bunyan, logstash, ecs, winston, logTape, consola, log4js, roarr, reorderedPino];

export function recognise(line: ParsedLine): ForeignLine | undefined {
  for (const dialect of DIALECTS) {
    const recognised = dialect(line);
    if (recognised) return recognised;
  }
  return undefined;
}

/** Most loggers write their time before the app's keys. So a time at the start of a line wins, as zap's `ts` does. */
function timeKeysIn(keys: readonly string[]): string[] {
  const leading = keys.slice(0, 2).filter((key) => /^(time|timestamp|ts)$/i.test(key));
  return [...leading, ...keysNamed(TIME_NAMES, keys)];
}

/** For a logger that is not recognised: goes by the usual names, in any letter case. */
export function byUsualNames({ keys, data, repeats }: ParsedLine): ForeignLine {
  return {
    data,
    repeats,
    isGuessed: true,
    timeKeys: timeKeysIn(keys),
    levelKeys: keysNamed(LEVEL_NAMES, keys),
    messageKeys: keysNamed(MESSAGE_NAMES, keys),
    contextKeys: keysNamed(CONTEXT_NAMES, keys),
    stackKeys: keysNamed(['stack'], keys),
    fieldsKeys: keysNamed(['properties'], keys),
  };
}
