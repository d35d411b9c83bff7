// Reads the levels that other loggers write.
import { withoutAnsi } from '../base/ansi';
import { ENTRY_LEVELS, parseLevel, type Level } from '../model/level';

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

export interface ReadLevel {
  /** Absent for a name such as `audit`, since a line does not say how severe that is. */
  readonly level?: Level;
  /** Set for a level of the app's own making. `level` is then only the nearest one. */
  readonly isCustom?: boolean;
}

function levelNumbered(count: number, countsInTens: boolean): ReadLevel {
  const syslogLevel = countsInTens ? undefined : SYSLOG_LEVELS[count];
  if (syslogLevel) return { level: syslogLevel };
  const exact = ENTRY_LEVELS[count / PINO_STEP - 1];
  if (exact) return { level: exact };
  const reached = ENTRY_LEVELS.filter((_level, at) => count >= (at + 1) * PINO_STEP);
  return { level: reached.pop() ?? 'trace', isCustom: true };
}

/** A number below 8 is syslog's, unless the logger is known to count in tens. Returns `undefined` for what is no level. */
export function levelFrom(value: unknown, countsInTens = false): ReadLevel | undefined {
  if (typeof value === 'number') return levelNumbered(value, countsInTens);
  if (typeof value !== 'string') return undefined;
  const name = withoutAnsi(value).trim().toLowerCase();
  if (!name) return undefined;
  if (/^-?\d+(\.\d+)?$/.test(name)) return levelNumbered(Number(name), countsInTens);
  const ours = parseLevel(name);
  const level = ENTRY_LEVELS.find((each) => each === ours || LEVEL_NAMES[each].includes(name));
  return { level, isCustom: !level };
}
