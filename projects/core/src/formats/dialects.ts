// Rewrites the lines of loggers whose keys foreign-line.ts would otherwise misread or miss.
import { isRecord } from '../base/checks';

export type JsonObject = Record<string, unknown>;

/** A line with the keys that most loggers use. */
export interface NormalizedLine {
  readonly data: JsonObject;
  /** Set for a logger that stores a call's arguments instead of a message. */
  readonly args?: unknown[];
}

/** Returns `undefined` if the line is from another logger. */
type Dialect = (line: JsonObject) => NormalizedLine | undefined;

const CONSOLA_LEVELS = ['error', 'warn', 'info', 'info', 'debug', 'trace'];

/** consola's level numbers look like syslog's, but mean different levels. */
const consola: Dialect = ({ type, level, tag, args, ...rest }) => {
  if (typeof type !== 'string' || !Array.isArray(args) || !('date' in rest)) return undefined;
  // consola writes none of these keys. A line that has one is another logger's, with fields that look like consola's.
  if (['msg', 'time', 'timestamp'].some((key) => key in rest)) return undefined;
  const name = type === 'fatal' ? type : (CONSOLA_LEVELS[level as number] ?? 'trace');
  return { args, data: { ...rest, type, level: name, logger: tag } };
};

const log4js: Dialect = ({ startTime, categoryName, level, data, ...rest }) => {
  if (!startTime || !isRecord(level) || !Array.isArray(data)) return undefined;
  const name = level['levelStr'] === 'MARK' ? 'info' : level['levelStr'];
  return { args: data, data: { ...rest, time: startTime, level: name, logger: categoryName } };
};

const roarr: Dialect = ({ context, ...rest }) => {
  if (!isRecord(context) || typeof context['logLevel'] !== 'number' || 'level' in rest) return undefined;
  const { logLevel, namespace, ...properties } = context;
  return { data: { ...rest, level: logLevel, properties, ...(!!namespace && { logger: namespace }) } };
};

export const normalizeLine = (line: JsonObject): NormalizedLine =>
  consola(line) ?? log4js(line) ?? roarr(line) ?? { data: line };
