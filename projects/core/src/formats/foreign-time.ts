// Reads the times that other loggers write.
import { toText } from '../base/objects';

const NUMBER = /^\d+(\.\d+)?$/;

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

/** Returns `NaN` for what is no time. `Date.parse` alone is too lax: it guesses at `01/02/2026`, and finds a date in `item 1`. */
export function timeFrom(value: unknown): number {
  if (typeof value === 'number') return fromUnixTime(value);
  const text = toText(value).trim();
  if (NUMBER.test(text)) return fromUnixTime(Number(text));
  const [, year, month, day, clock, fraction, zone = ''] = YEAR_FIRST.exec(text) ?? [];
  if (!year) return MONTH_BY_NAME.test(text) ? Date.parse(text) : NaN;
  const milliseconds = fraction ? `.${fraction.padEnd(3, '0').slice(0, 3)}` : '';
  const offset = /^[+-]/.test(zone) ? `${zone.slice(0, 3)}:${zone.slice(-2)}` : zone && 'Z';
  return Date.parse(`${year}-${month}-${day}T${clock}${milliseconds}${offset}`);
}

/** A smaller number is more likely a duration than a time. */
export const isPlausibleTime = (value: unknown): boolean => timeFrom(value) >= MIN_PLAUSIBLE_TIME;
