// Finds out which logger wrote a line, and passes the line to that logger's reader.
import { attempt } from '../base/attempt';
import type { Entry } from '../model/entry';
import { unwrapLine, type ContainerLine } from './container-line';
import { byUsualNames, recognise } from './dialects';
import { readForeignLine } from './foreign-line';
import { parseRecord } from './json-line';
import { isPlainText, PLAIN_TEXT } from './other-files';
import { isWholeOwnLine, readOwnLine } from './own-line';
import { parseLine } from './parse-line';

/** Reads a line that no container has wrapped. `defaultTime` is for one that has no time of its own. */
export function fromBareLine(text: string, defaultTime?: number): Entry {
  if (isPlainText(text)) throw TypeError(PLAIN_TEXT);
  const parsed = parseRecord(text);
  // Our own lines mark their bigints, so a long integer in them is a number.
  const whole = isWholeOwnLine(parsed) && readOwnLine(parsed);
  if (whole) return whole;

  const line = parseLine(text, parsed);
  const recognised = recognise(line);
  if (recognised) return readForeignLine(recognised, defaultTime);
  const hasForeignKeys = 'msg' in parsed || 'timestamp' in parsed || line.repeats.length > 0;
  const short = hasForeignKeys ? undefined : readOwnLine(line.data);
  return short ?? readForeignLine(byUsualNames(line), defaultTime);
}

/** The wrapping gives a time to any text, so what is no logger's line becomes the message. */
export function fromContainerLine({ text: untrimmed, time, fields }: ContainerLine): Entry {
  const text = untrimmed.trim();
  const isText = isPlainText(text);
  if (isText && time === undefined) throw TypeError('it is plain text with no time; get the logs with --timestamps');
  // Plain text is not tried, because an error for each line would make a large file slow.
  const entry = time === undefined ? fromBareLine(text) : !isText && attempt(() => fromBareLine(text, time));
  if (entry) return { ...entry, fields: { ...fields, ...entry.fields } };
  return {
    id: 0,
    time: time as number,
    level: 'info',
    method: 'info',
    context: '',
    args: [untrimmed.trimEnd()],
    fields,
  };
}

/**
 * Parses a line from `toJsonLine`, or from another logger such as pino. The line needs a time, a level and a message,
 * and unknown keys become fields. A bad line throws a `TypeError` that gives the reason, such as "it is not complete
 * JSON".
 */
export function fromJsonLine(text: string): Entry {
  const line = text.trim();
  const wrapped = unwrapLine(line);
  return wrapped ? fromContainerLine(wrapped) : fromBareLine(line);
}
