import type { Entry } from '../model/entry';
import { fromJsonLine } from './json-line';

/** One line of a file, counted from 1: its entry, or why it has none. */
export type ReadLine =
  | { readonly line: number; readonly entry: Entry; readonly problem?: undefined }
  | { readonly line: number; readonly problem: string; readonly entry?: undefined };

/** Keeps memory bounded on a file with no line breaks. */
const MAX_LINE_LENGTH = 8_000_000;

/** By the byte-order mark, or else by the zero byte that UTF-16 has beside a first ASCII character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

interface Decoded {
  readonly text: string;
  /** Whether any bytes so far were invalid. */
  readonly damaged: boolean;
}

async function* decode(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Decoded> {
  /** The first bytes, until there are enough to tell the encoding. */
  let head: Uint8Array = new Uint8Array();
  let decoder: TextDecoder | undefined;
  let strict: TextDecoder | undefined;
  for await (let chunk of chunks) {
    if (!decoder) {
      head = head.length ? Uint8Array.from([...head, ...chunk]) : chunk;
      if (head.length < 2) continue;
      chunk = head;
      decoder = new TextDecoder(encodingOf(head));
      strict = new TextDecoder(decoder.encoding, { fatal: true });
    }
    try {
      strict?.decode(chunk, { stream: true });
    } catch {
      strict = undefined;
    }
    yield { text: decoder.decode(chunk, { stream: true }), damaged: !strict };
  }
  const last = decoder?.decode() ?? new TextDecoder().decode(head);
  yield { text: `${last}\n`, damaged: !strict };
}

function read(text: string, line: number, damaged: boolean): ReadLine {
  if (text.length > MAX_LINE_LENGTH) return { line, problem: `it is longer than ${MAX_LINE_LENGTH} characters` };
  try {
    // Trimming also removes the byte-order marks that joined files have.
    const entry = fromJsonLine(text.trim());
    return damaged && text.includes('\ufffd')
      ? { line, problem: 'its text is damaged; save the file as UTF-8' }
      : { line, entry };
  } catch (error) {
    return { line, problem: (error as Error).message };
  }
}

/** Reads JSON Lines as a stream, in UTF-8 or UTF-16 and with any line ending. Blank lines are passed over. */
export async function* readJsonLines(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<ReadLine> {
  let pending = '';
  let afterReturn = false;
  let line = 0;
  for await (const { text, damaged } of decode(chunks)) {
    // A CRLF may be split between two chunks.
    const fresh = afterReturn && text.startsWith('\n') ? text.slice(1) : text;
    const pieces = fresh.split(/\r\n?|\n/);
    if (text) afterReturn = text.endsWith('\r');
    for (const [at, piece] of pieces.entries()) {
      if (pending.length <= MAX_LINE_LENGTH) pending += piece;
      if (at === pieces.length - 1) break;
      line++;
      if (pending.trim()) yield read(pending, line, damaged);
      pending = '';
    }
  }
}
