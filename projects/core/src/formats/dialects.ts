// Loggers whose lines the usual spellings would misread or miss.
import { isRecord } from '../base/checks';

export type Data = Record<string, unknown>;

/** A line in the usual spellings. */
export interface UsualLine {
  readonly data: Data;
  /** Where the logger keeps a call's arguments apart, in place of a message. */
  readonly args?: unknown[];
}

/** Gives nothing for another logger's line. */
type Dialect = (line: Data) => UsualLine | undefined;

const CONSOLA_LEVELS = ['error', 'warn', 'info', 'info', 'debug', 'trace'];

/** Its numbers look like syslog's, and mean other levels. */
const consola: Dialect = ({ type, level, tag, args, ...rest }) => {
  if (typeof type !== 'string' || !Array.isArray(args) || !('date' in rest)) return undefined;
  // With one of these, the others are an app's fields in another logger's line.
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

const DIALECTS: readonly Dialect[] = [consola, log4js, roarr];

export function inUsualSpelling(line: Data): UsualLine {
  for (const dialect of DIALECTS) {
    const usual = dialect(line);
    if (usual) return usual;
  }
  return { data: line };
}
