import { REDACTED } from '../model/markers';

// Finds secrets in JSON that is inside a text. It may be cut short, or be a string of other JSON, or be URL-encoded.

/** A quoted key and its colon; or a bare key before a quoted value, where JavaScript or GraphQL would have one and prose would not. A name such as `accessToken` needs no colon. */
const KEY =
  /(\\{0,7}["']|%22)([\w .-]{1,40})\1\s{0,9}(?::|%3A)\s{0,99}|(?:^|[{(,\n]\s{0,40}|\b(?=passw))([\w-]{1,40}): ?(?=\\{0,7}["'])|\b((?:access|refresh|id|auth|api|session)_?token) (?=["']\w)/gi;

const QUOTE = /\\{0,7}["']|%22/y;
const BARE_VALUE = /[\w.+-]*/y;
const BRACKET_OR_QUOTE = /[[\]{}]|%[57][BD]|\\{0,7}["']|%22/gi;

function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

/** The end of the string that `quote` opens at `start`; of its line, if it is never closed. */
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

/** The end of the object or array at `start`; of the text, if it is never closed. */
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

/** Enough of a value to judge it by. */
const JUDGED_LENGTH = 50;

export function scrubJson(text: string, isSecret: (key: string, value: string) => boolean): string {
  let scrubbed = '';
  let copiedUpTo = 0;
  /** The value before this one, which may name it, as in `{"name":"password","value":"…"}`. */
  let previous = '';

  for (const { 0: lead, 1: keyQuote = '', 2: quotedKey, 3: bareKey, 4: tokenName, index } of text.matchAll(KEY)) {
    if (index < copiedUpTo) continue;
    const key = (quotedKey ?? bareKey ?? tokenName) as string;
    const start = index + lead.length;
    const quote = matchAt(QUOTE, text, start)?.[0];
    const ahead = text.slice(start, start + JUDGED_LENGTH);
    const isNested = /^([[{]|%[57]B)/i.test(ahead);
    const value = quote ? (ahead.split(quote)[1] as string) : (matchAt(BARE_VALUE, ahead, 0)?.[0] as string);

    const isHidden = isSecret(key === 'value' ? previous : key, isNested ? '{}' : value);
    previous = value;
    if (!isHidden || ahead.startsWith(REDACTED)) continue;

    const mark = quote ?? keyQuote;
    scrubbed += text.slice(copiedUpTo, start) + mark + REDACTED + mark;
    if (quote) copiedUpTo = endOfString(text, start, quote);
    else if (isNested) copiedUpTo = endOfNested(text, start);
    else copiedUpTo = start + (matchAt(BARE_VALUE, text, start)?.[0].length as number);
  }
  return scrubbed + text.slice(copiedUpTo);
}
