import type { Entry } from '../model/entry';
import type { Level } from '../model/level';
import { placeText } from '../model/site';
import { clockTime } from './clock-time';
import { describeValue, formatValue } from './describe-value';
import { errorsOf, stackLinesOf } from './errors';
import { escapeControls } from './escape-controls';
import { formatMessage } from './format-message';

/** The options of `toTextLine`. */
export interface TextLineOptions {
  /** Use ANSI colours. Default: `false`. */
  colors?: boolean;
  /**
   * `true` starts the line with the local time, `'iso'` with the UTC date and time, and `false` with no time. Default:
   * `true`.
   */
  timestamp?: boolean | 'iso';
}

const DIM = '2';
const BOLD = '1';
const LEVEL_COLORS: Record<Level, string> = {
  trace: '90',
  debug: '36',
  info: '32',
  warn: '33',
  error: '31',
  fatal: '1;35',
};

/** Matches where a frame's script URL starts, which is where the `~` of a compiled position goes. */
const BEFORE_SCRIPT_URL = /(^at |\(|@)(?=[a-z][\w+.-]{1,20}:\/\/\S{1,2000}:\d+:\d+\)?$)/;

/** Groups that were never closed must not push the text off the screen. */
const MAX_INDENT = 16;

/**
 * Formats an entry as text that is safe to print in a terminal. Control characters are escaped. Further lines, such as
 * those of a stack, start with a vertical bar, so that none can be mistaken for another entry.
 */
export function toTextLine(entry: Entry, { colors = false, timestamp = true }: TextLineOptions = {}): string {
  const paint = (code: string, text: string): string =>
    colors && text ? `\x1b[${code}m${escapeControls(text)}\x1b[0m` : escapeControls(text);
  const [first = '', ...more] = formatMessage(entry).split(/\r?\n/);
  const fields = describeValue(entry.fields).children.map(([key, value]) => `${key}=${formatValue(value)}`);
  const stacks = stackLinesOf(errorsOf(entry));
  if (!stacks.length && entry.stack) stacks.push(...entry.stack.split('\n'));
  const time = timestamp === 'iso' ? new Date(entry.time).toISOString() : clockTime(entry.time);

  const head = [
    timestamp && paint(DIM, time),
    paint(LEVEL_COLORS[entry.level], entry.level.toUpperCase().padEnd(5)),
    entry.context && paint(BOLD, `[${entry.context}]`),
    '  '.repeat(Math.min(entry.depth ?? 0, MAX_INDENT)) + escapeControls(first),
    paint(DIM, fields.join(' ')),
    entry.site && paint(DIM, `(${placeText(entry.site)})`),
  ];
  return [
    head.filter(Boolean).join(' '),
    ...more.map(escapeControls),
    ...stacks.map((line) => paint(DIM, line.trim().replace(BEFORE_SCRIPT_URL, '$1~'))),
  ].join('\n  | ');
}
