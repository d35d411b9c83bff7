import { fromJsonLine, type Entry } from 'trueline';

/** Sixteen times what `httpSink` sends by default. */
export const MAX_BATCH_BYTES = 4_000_000;

export const TOO_LARGE = `The batch is larger than ${MAX_BATCH_BYTES} bytes. Send smaller batches.`;

export interface Posted {
  readonly entry: Entry;
  /** The same each time that an entry is sent again. */
  readonly uid?: string;
}

/** One terminal shows one page, so its id would only clutter each line. */
const readEntry = (line: string): Entry => fromJsonLine(line.replace(/,"loadId":"\w+"(?=,"uid":"[\w-]+"}$)/, ''));

/** Reads all lines or none. Throws an error that names the first bad one, and repeats nothing of it. */
export const readBatch = (text: string): Posted[] =>
  text.split('\n').flatMap((untrimmed, at) => {
    const line = untrimmed.trim();
    try {
      return line ? [{ entry: readEntry(line), uid: /,"uid":"([\w-]+)"}$/.exec(line.slice(-100))?.[1] }] : [];
    } catch (error) {
      throw TypeError(`Line ${at + 1} cannot be read because ${(error as Error).message}.`, { cause: error });
    }
  });
