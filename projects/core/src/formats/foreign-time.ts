// Reads the times that other loggers write.
import { isRecord } from '../base/checks';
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

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

/** The ways to write a date that have only one meaning. */
const DATES = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?|[a-z]{3,9})[-/.](?<day>\d\d?)/i,
  /^(?<month>[a-z]{3,9})[-/ ](?<day>\d\d?),?[-/ ](?<year>\d{4})/i,
  /^(?<day>\d\d?)[-/ ](?<month>[a-z]{3,9})[-/ ](?<year>\d{4})/i,
];

const CLOCK =
  /^,?[T :](?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?<fraction>[.,:]\d+)?)?\s?(?<half>[AP]M)? ?(?<zone>Z|UTC|[+-]\d\d:?\d\d)?$/i;

/** As in `Thu Dec 24 2026 22:23:06 GMT+0100`, which every engine parses. */
const MONTH_BY_NAME = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w* (\d\d?,? )?\d{4}\b/i;

/** The named groups of a match. */
type Parts = Partial<Record<string, string>>;

const twoDigits = (value: number | string): string => `${value}`.padStart(2, '0');

function toIsoDate({ year, month = '', day = '' }: Parts): string {
  const monthNumber = Number(month) || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1;
  return `${year}-${twoDigits(monthNumber)}-${twoDigits(day)}`;
}

function toIsoClock({ hour, minute, second = '00', fraction = '', half, zone = '' }: Parts): string {
  const hours = half ? (Number(hour) % 12) + (/^p/i.test(half) ? 12 : 0) : Number(hour);
  // In winston's popular format `HH:mm:ss:ms`, the `ms` is not milliseconds. It repeats the minute and the second.
  const isRepeat = fraction === `:${Number(minute)}${Number(second)}`;
  const milliseconds = (isRepeat ? '' : fraction.slice(1, 4)).padEnd(3, '0');
  const offset = /^[+-]/.test(zone) ? `${zone.slice(0, 3)}:${zone.slice(-2)}` : zone && 'Z';
  return `${twoDigits(hours)}:${minute}:${second}.${milliseconds}${offset}`;
}

function fromDateAndClock(text: string): number | undefined {
  for (const pattern of DATES) {
    const date = pattern.exec(text);
    const clock = date && CLOCK.exec(text.slice(date[0].length));
    if (clock) return Date.parse(`${toIsoDate(date.groups as Parts)}T${toIsoClock(clock.groups as Parts)}`);
  }
  return undefined;
}

/** A Protocol Buffers timestamp, as Google Cloud's loggers write it. */
function fromSecondsAndNanos({ seconds, nanos = 0 }: Record<string, unknown>): number {
  if (!NUMBER.test(toText(seconds)) || !NUMBER.test(toText(nanos))) return NaN;
  return new Date(Number(seconds) * 1e3 + Number(nanos) / 1e6).getTime();
}

/** Returns `NaN` for what is no time. `Date.parse` alone is too lax: it guesses at `01/02/2026`, and finds a date in `item 1`. */
export function timeFrom(value: unknown): number {
  if (typeof value === 'number') return fromUnixTime(value);
  if (isRecord(value)) return fromSecondsAndNanos(value);
  const text = toText(value).trim();
  if (NUMBER.test(text)) return fromUnixTime(Number(text));
  return fromDateAndClock(text) ?? (MONTH_BY_NAME.test(text) ? Date.parse(text) : NaN);
}

/** A smaller number is more likely a duration than a time. */
export const isPlausibleTime = (value: unknown): boolean => timeFrom(value) >= MIN_PLAUSIBLE_TIME;
