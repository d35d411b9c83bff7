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

/** Throws if any line is unreadable. The error gives the number of the first bad line, but none of its text. */
export const readBatch = (text: string): PostedEntry[] =>
  text.split('\n').flatMap((untrimmed, at) => {
    const line = untrimmed.trim();
    try {
      return line ? [{ entry: readEntry(line), uid: /,"uid":"([\w-]+)"}$/.exec(line.slice(-100))?.[1] }] : [];
    } catch (error) {
      throw TypeError(`Line ${at + 1} cannot be read because ${(error as Error).message}.`, { cause: error });
    }
  });
