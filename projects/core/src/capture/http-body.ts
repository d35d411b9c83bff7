import { UNREADABLE } from '../base/objects';
import { startOf } from '../base/unicode';
import { NOTE_KEY } from '../model/markers';

// A body is recorded as a structure where it has one, because redaction goes by keys.

/** A slow body must not hold its entry back, nor keep a connection that the app has dropped. */
const READ_MS = 1000;

/** Parses as much of a JSON text as is whole. */
function parseStart(text: string): unknown {
  const closers: string[] = [];
  let whole = '';
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"?|[[\]{},]/g)) {
    if (token === '{' || token === '[') closers.unshift(token === '{' ? '}' : ']');
    else if (token === '}' || token === ']') closers.shift();
    if (token[0] !== '"') whole = text.slice(0, token === ',' ? index : index + 1) + closers.join('');
    if (!closers.length) break;
  }
  return JSON.parse(whole);
}

/** `text` may be the start of a longer body. */
export function describeText(text: string, limit: number): unknown {
  const start = startOf(text, limit);
  let body: unknown = start;
  if (/^\s*[[{]/.test(start)) {
    try {
      body = parseStart(start);
    } catch {
      // As text, its secrets could not be found.
      body = UNREADABLE;
    }
  }
  return text.length > limit ? { start: body, [NOTE_KEY]: `cut at ${limit} characters` } : body;
}

export const isTextType = (type: string | null): boolean =>
  /json|xml|urlencoded|^text\/(?!event-stream)/i.test(type ?? '');

export function describeBody(body: unknown, limit: number): unknown {
  if (typeof body === 'string') return describeText(body, limit);
  // Bytes could spell a secret.
  return ArrayBuffer.isView(body) ? `[${body.byteLength} bytes]` : (body ?? undefined);
}

/** Reads the start of a clone, which leaves the original whole for the app. Never rejects. */
export async function readBody(original: Request | Response, limit: number): Promise<unknown> {
  const type = original.headers.get('content-type');
  if (!isTextType(type)) return type ? `[${type}]` : undefined;
  try {
    const reader = original.clone().body?.getReader();
    if (!reader) return undefined;
    const stop = (): void => void reader.cancel().catch(() => {});
    const timer = setTimeout(stop, READ_MS);
    const decoder = new TextDecoder();
    let text = '';
    while (text.length <= limit) {
      const { value, done } = await reader.read();
      if (done) break;
      text += decoder.decode(value, { stream: true });
    }
    clearTimeout(timer);
    stop();
    return describeText(text, limit);
  } catch {
    return UNREADABLE;
  }
}
