import { REDACTED } from '../model/markers';

// Finds secrets in JSON that is inside a text. The JSON may be cut short, URL-encoded, or escaped inside other JSON.

/**
 * Matches a key in one of two forms:
 * - in quotes, before a colon;
 * - bare, before a colon and a quoted value, in a position where JavaScript or GraphQL has keys and prose does not.
 */
const KEY =
  /(\\{0,7}["']|%22)([\w .-]{1,40})\1\s{0,9}(?::|%3A)\s{0,99}|(?:^|[{(,\n]\s{0,40}|\b(?=passw))([\w-]{1,40}): ?(?=\\{0,7}["'])/gi;

const QUOTE = /\\{0,7}["']|%22/y;
const BARE_VALUE = /[\w.+-]*/y;
const BRACKET_OR_QUOTE = /[[\]{}]|%[57][BD]|\\{0,7}["']|%22/gi;

function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

/** The end of the string that `quote` opens at `start`. A string that is never closed ends with its line. */
function endOfString(text: string, start: number, quote: string): number {
  // Each time that JSON is put in a string, its backslashes double.
  const backslashWidth = quote.lastIndexOf('\\') + 2;
  let position = start + quote.length;
  while (position < text.length && text[position] !== '\n') {
    if (text.startsWith(quote, position)) return position + quote.length;
    position += text[position] === '\\' ? 2 * backslashWidth : 1;
  }
  return position;
}

/** The end of the object or array at `start`. If it is never closed, it ends with the text. */
function endOfNested(text: string, start: number): number {
  let depth = 0;
  let position = start;
  do {
    const match = matchAt(BRACKET_OR_QUOTE, text, position);
    if (!match) return text.length;
    const { 0: token, index } = match;
    position = index + token.length;
    if (/[[{B]/i.test(token)) depth++;
    else if (/[\]}D]/i.test(token)) depth--;
    else position = endOfString(text, index, token);
  } while (depth > 0);
  return position;
}

/** Only this much of a value is read to decide whether it is secret. */
const SAMPLE_LENGTH = 50;

export function scrubJson(text: string, isSecret: (key: string, value: string) => boolean): string {
  let scrubbed = '';
  let copiedUpTo = 0;
  /** The previous value may be the name of the current one, as in `{"name":"password","value":"…"}`. */
  let previous = '';

  for (const { 0: lead, 1: keyQuote = '', 2: quotedKey, 3: bareKey, index } of text.matchAll(KEY)) {
    if (index < copiedUpTo) continue;
    const key = (quotedKey ?? bareKey) as string;
    const start = index + lead.length;
    const quote = matchAt(QUOTE, text, start)?.[0];
    const sample = text.slice(start, start + SAMPLE_LENGTH);
    const isNested = /^([[{]|%[57]B)/i.test(sample);
    const value = quote ? (sample.split(quote)[1] as string) : (matchAt(BARE_VALUE, sample, 0)?.[0] as string);

    const isHidden = isSecret(key === 'value' ? previous : key, isNested ? '{}' : value);
    previous = value;
    if (!isHidden || sample.startsWith(REDACTED)) continue;

    const outputQuote = quote ?? keyQuote;
    scrubbed += text.slice(copiedUpTo, start) + outputQuote + REDACTED + outputQuote;
    if (quote) copiedUpTo = endOfString(text, start, quote);
    else if (isNested) copiedUpTo = endOfNested(text, start);
    else copiedUpTo = start + (matchAt(BARE_VALUE, text, start)?.[0].length as number);
  }
  return scrubbed + text.slice(copiedUpTo);
}
