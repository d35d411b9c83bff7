import { withoutAnsi } from '../base/ansi';
import type { Entry } from '../model/entry';
import { METHODS, takesMessage } from '../model/methods';
import { parseFormat, type Format } from '../model/specifiers';
import { withAnsiColors } from './ansi-colors';
import { describeWithoutStack, formatValue } from './describe-value';

/** A piece of a message that has one style. */
export interface MessagePart {
  /** The text to show. */
  readonly text: string;
  /** The CSS from `%c` or from ANSI colour codes. It is not sanitised, so filter it before you put it in a page. */
  readonly css?: string;
  /** The recorded value, if this part shows one that is not plain text. */
  readonly value?: unknown;
}

/** @inline */
type Message = Pick<Entry, 'method' | 'args'>;

/** What `String()` would have given for the original, as far as its copy can tell. A plain object is shown whole. */
function asString(value: unknown, depth = 0): string {
  if (typeof value !== 'object' || !value) return String(value);
  if (Array.isArray(value) && depth < 32) return value.map((item) => asString(item ?? '', depth + 1)).join();
  const { kind, label } = describeWithoutStack(value);
  return kind === 'error' ? label : formatValue(value);
}

function convert(letter: string, value: unknown): MessagePart {
  if (letter === 'o' || letter === 'O') return { text: formatValue(value), value };
  if (letter === 's') return { text: asString(value), ...(typeof value === 'object' && { value }) };
  return { text: String(letter === 'f' ? parseFloat(asString(value)) : parseInt(asString(value), 10)) };
}

/** The arguments that the console shows. Some methods add text of their own, or show only the first argument. */
function shownArgs({ method, args }: Message): readonly unknown[] {
  const { role, namesItself } = METHODS[method];
  if (role === 'assertion') {
    const [first, ...rest] = args;
    return typeof first === 'string' ? [`Assertion failed: ${first}`, ...rest] : ['Assertion failed', ...args];
  }
  if (role === 'value') return args.slice(0, 1);
  if (role === 'clear') return ['Console was cleared'];
  return namesItself && !args.length ? [`console.${method}`] : args;
}

/** The parts of a format string, with its specifiers applied. */
function formattedParts({ specifiers, rest }: Format, args: readonly unknown[]): MessagePart[] {
  const parts: MessagePart[] = [];
  let css = '';
  const add = (part: MessagePart): unknown => parts.push(css ? { ...part, css } : part);

  for (const { before, letter, index } of specifiers) {
    add({ text: index ? before : `${before}%` });
    if (!index) continue;
    const value = args[index];
    if (letter === 'c') css = asString(value);
    else add(convert(letter, value));
  }
  add({ text: rest });
  return parts;
}

/** The parts of a message, with its colour codes still in their text. */
function rawParts(entry: Message): MessagePart[] {
  const args = shownArgs(entry);
  const format = takesMessage(entry.method) ? parseFormat(args) : undefined;
  const parts = format ? formattedParts(format, args) : [];
  // The format string and the arguments of its specifiers are in `parts` already.
  for (let at = format?.usedCount ?? 0; at < args.length; at++) {
    const value = args[at];
    if (at) parts.push({ text: ' ' });
    parts.push(typeof value === 'string' ? { text: value } : { text: formatValue(value), value });
  }
  return parts;
}

/** Returns an entry's message as styled parts, for a viewer of your own. Format specifiers such as `%s` are applied. */
export function formatParts(entry: Message): MessagePart[] {
  return withAnsiColors(rawParts(entry)).filter((part) => part.text);
}

/**
 * Returns an entry's message as plain text, without its context. Format specifiers such as `%s` are applied, and colour
 * codes are removed.
 */
export const formatMessage = (entry: Message): string =>
  rawParts(entry)
    .map((part) => ('value' in part ? part.text : withoutAnsi(part.text)))
    .join('');
