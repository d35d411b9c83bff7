import { attempt } from '../../base/attempt';
import { noop } from '../../base/noop';
import { UNREADABLE } from '../../base/objects';
import { parseExactly } from '../../base/parse-exactly';
import { startOf } from '../../base/unicode';
import { NOTE_KEY, REDACTED } from '../../model/markers';
import { passwordsOnPage } from '../../redaction/page-passwords';

// A JSON body is recorded as parsed data, because redaction finds secrets by their keys.

/** The longest wait for a body. A slow one must not delay its entry, or keep an abandoned connection open. */
const READ_MS = 1000;

/** The separators of NDJSON and of JSON text sequences. */
// eslint-disable-next-line no-control-regex
const SEPARATORS = /^[\s\x1e]+/;

const startsAsJson = (text: string): boolean => text[0] === '[' || text[0] === '{';

interface Part {
  readonly value: unknown;
  /** How many characters of the text it covers. */
  readonly length: number;
  /** Whether the text ends inside it. */
  readonly isOpen?: boolean;
}

/** Parses the first JSON value. If the text ends inside the value, its complete members are kept. */
function firstValue(text: string): Part {
  const closers: string[] = [];
  let whole = { end: 0, closers: '' };
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"?|[[\]{},]/g)) {
    if (token === '{' || token === '[') closers.unshift(token === '{' ? '}' : ']');
    else if (token === '}' || token === ']') closers.shift();
    if (token[0] !== '"') whole = { end: token === ',' ? index : index + 1, closers: closers.join('') };
    if (!closers.length) break;
  }
  const value = parseExactly(text.slice(0, whole.end) + whole.closers);
  const isOpen = closers.length > 0;
  return { value, length: isOpen ? text.length : whole.end, isOpen };
}

function firstLine(text: string): Part {
  const [line = ''] = text.split('\n', 1);
  return { value: line, length: line.length };
}

type Structure = Omit<Part, 'length'>;

/** Returns one JSON value, or a list if the text has several. */
function parseStart(text: string): Structure {
  const values: unknown[] = [];
  let isOpen: boolean | undefined;
  for (let rest = text; rest; rest = rest.replace(SEPARATORS, '')) {
    const part = startsAsJson(rest) ? firstValue(rest) : firstLine(rest);
    values.push(part.value);
    isOpen = part.isOpen;
    rest = rest.slice(part.length);
  }
  return { value: values.length > 1 ? values : values[0], isOpen };
}

/** A key's colon is part of the match, so a key never equals a password. */
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"(?:\s*:)?/g;

/** A password may be sent with no key, as it is among the arguments of a server action or of a JSON-RPC call. */
function withoutPagePasswords(json: string): string {
  const passwords = (attempt(passwordsOnPage) ?? []).map((password) => JSON.stringify(password));
  if (!passwords.length) return json;
  return json.replace(JSON_STRING, (text) => (passwords.includes(text) ? JSON.stringify(REDACTED) : text));
}

function structureOf(text: string): Structure {
  const trimmed = text.replace(SEPARATORS, '');
  try {
    return startsAsJson(trimmed) ? parseStart(withoutPagePasswords(trimmed)) : { value: text };
  } catch {
    // A broken object is not kept as text, because redaction might miss its secrets.
    return { value: text.includes('{') ? UNREADABLE : text };
  }
}

/** How many characters of a body `uncut` looks at. */
const MAX_UNCUT_LENGTH = 1_000_000;

/** A cut body has all the text that was read under this hidden key, which is not copied into the entry. */
const READ_TEXT = /* @__PURE__ */ Symbol.for('trueline.readText.1');

const cutBody = (start: unknown, note: string, text: string): object =>
  Object.defineProperty({ start, [NOTE_KEY]: note }, READ_TEXT, { value: text });

/** The value of a described body. If it was cut and its text has `sought`, the unrecorded part is parsed too. */
export function uncut(described: unknown, sought: RegExp): unknown {
  const { start, [READ_TEXT]: text } = Object(described);
  if (text === undefined) return described;
  return sought.test(text) ? (attempt(() => JSON.parse(text)) ?? structureOf(text).value) : start;
}

/** `text` may be the start of a longer body; `cutReason` says why the rest did not come. */
export function describeText(text: string, limit: number, cutReason?: string): unknown {
  const { value, isOpen } = structureOf(startOf(text, limit));
  const note = text.length > limit ? `cut at ${limit} characters` : (cutReason ?? (isOpen && 'the JSON ends early'));
  return note ? cutBody(value, note, text.slice(0, MAX_UNCUT_LENGTH)) : value;
}

export const isTextType = (type: string | null): boolean =>
  /json|xml|urlencoded|^text\/(?!event-stream)/i.test(type ?? '');

export function describeBody(body: unknown, limit: number): unknown {
  if (typeof body === 'string') return describeText(body, limit);
  // Bytes are not recorded, because redaction cannot find a secret in them.
  const isBytes = ArrayBuffer.isView(body) || body instanceof ArrayBuffer;
  return isBytes ? `[${body.byteLength} bytes]` : (body ?? undefined);
}

function decoderFor(type: string | null): TextDecoder {
  const charset = /charset="?([\w-]+)/i.exec(type ?? '')?.[1];
  return attempt(() => new TextDecoder(charset)) ?? new TextDecoder();
}

/** What reading a body found. */
export interface BodyReading {
  /** What to record. */
  readonly body?: unknown;
  /** Whether the body was read to its end, or to its failure. */
  readonly hasEnded?: boolean;
  /** Why the body broke off. */
  readonly error?: unknown;
}

/**
 * Reads a clone, so that the app can still read the original. Never rejects. It reads on past `limit`, to see how the
 * body ends.
 */
export async function readBody(original: Request | Response, limit: number): Promise<BodyReading> {
  const type = original.headers.get('content-type');
  if (!isTextType(type)) return { body: type ? `[${type}]` : undefined };
  const clone = attempt(() => original.clone());
  if (!clone) return { body: UNREADABLE };
  let text = '';
  try {
    // A polyfill has no streams, and neither has a request in Firefox.
    if (!clone.body) return { body: describeText(await clone.text(), limit) || undefined, hasEnded: true };
    const reader = clone.body.getReader();
    const stop = (): void => void reader.cancel().catch(noop);
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      stop();
    }, READ_MS);
    const decoder = decoderFor(type);
    let isDone = false;
    while (!isDone && text.length <= Math.max(limit, MAX_UNCUT_LENGTH)) {
      const { value, done } = await reader.read();
      text += decoder.decode(value, { stream: !done });
      isDone = done;
    }
    clearTimeout(timer);
    stop();
    const body = describeText(text, limit, isLate ? `cut after ${READ_MS} ms` : undefined);
    return { body, hasEnded: isDone && !isLate };
  } catch (error) {
    return { body: text ? describeText(text, limit, 'the body broke off') : UNREADABLE, hasEnded: true, error };
  }
}
