import { fromJsonLine, type Entry } from 'trueline';

/** Sixteen times what `httpSink` sends by default. */
export const MAX_BATCH_BYTES = 4_000_000;

export const TOO_LARGE = `The batch is larger than ${MAX_BATCH_BYTES} bytes. Send smaller batches.`;

export interface PostedEntry {
  readonly entry: Entry;
  /** Stays the same when an entry is retried. */
  readonly uid?: string;
}

/** Leaves out `loadId`. A terminal shows one page, so the id would only clutter each line. */
const readEntry = (line: string): Entry => fromJsonLine(line.replace(/,"loadId":"\w+"(?=,"uid":"[\w-]+"}$)/, ''));

/** Throws if the batch is too large or a line is unreadable. The error gives the line's number, but none of its text. */
export function readBatch(text: string): PostedEntry[] {
  if (Buffer.byteLength(text) > MAX_BATCH_BYTES) throw RangeError(TOO_LARGE);
  return text.split('\n').flatMap((untrimmed, at) => {
    const line = untrimmed.trim();
    try {
      return line ? [{ entry: readEntry(line), uid: /,"uid":"([\w-]+)"}$/.exec(line.slice(-100))?.[1] }] : [];
    } catch (error) {
      throw TypeError(`Line ${at + 1} cannot be read because ${(error as Error).message}.`, { cause: error });
    }
  });
}
