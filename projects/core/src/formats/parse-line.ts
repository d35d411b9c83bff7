// Parses another logger's line, and keeps what `JSON.parse` loses: large integers, the keys' order and repeated keys.
import { parseExactly } from '../base/parse-exactly';
import { parseRecord } from './json-line';

export type JsonObject = Record<string, unknown>;

export type Member = readonly [key: string, value: unknown];

export interface ParsedLine {
  /** As they stand in the line, repeats included. */
  readonly keys: readonly string[];
  /** Each key's first value. */
  readonly data: JsonObject;
  /** The later values of keys that stand more than once. pino writes an app's `level` after its own. */
  readonly repeats: readonly Member[];
}

/** Returns the index of the quote that ends the string which starts at `start`. */
function endOfString(json: string, start: number): number {
  let at = start + 1;
  while (json[at] !== '"') at += json[at] === '\\' ? 2 : 1;
  return at;
}

/** The text of each `"key": value` in an object. `json` must be valid. */
function memberTextsIn(json: string): string[] {
  const texts: string[] = [];
  let depth = 0;
  let start: number | undefined;
  for (let at = 0; at < json.length; at++) {
    const char = json[at];
    if (char === '"') {
      start ??= at;
      at = endOfString(json, at);
    } else if (char === '{' || char === '[') depth++;
    else if (char === '}' || char === ']') depth--;
    const endsMember = depth === 0 || (depth === 1 && char === ',');
    if (!endsMember || start === undefined) continue;
    texts.push(json.slice(start, at));
    start = undefined;
  }
  return texts;
}

function keyOf(memberText: string): string {
  const key = memberText.slice(1, endOfString(memberText, 0));
  return key.includes('\\') ? JSON.parse(`"${key}"`) : key;
}

/** No shorter integer is too large for a number. */
const LONG_INTEGER = /[:,[]\s*-?\d{16}/;

/** `parsed` is what `parseRecord` gave for the text, which is all that most lines need. */
export function parseLine(text: string, parsed: JsonObject): ParsedLine {
  const texts = memberTextsIn(text);
  const keys = texts.map(keyOf);
  if (keys.length === Object.keys(parsed).length) {
    return { keys, data: LONG_INTEGER.test(text) ? parseRecord(text, parseExactly) : parsed, repeats: [] };
  }
  const firsts = new Map<string, unknown>();
  const repeats: Member[] = [];
  for (const [key, value] of texts.flatMap((each) => Object.entries(parseRecord(`{${each}}`, parseExactly)))) {
    if (firsts.has(key)) repeats.push([key, value]);
    else firsts.set(key, value);
  }
  return { keys, data: Object.fromEntries(firsts), repeats };
}
