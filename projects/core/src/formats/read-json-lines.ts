import type { Entry } from '../model/entry';
import { decodeText, type Chunks } from './decode-text';
import { fromJsonLine } from './from-json-line';
import { ANY_REPORT_START, readNote, REPORT_END, REPORT_VERSION, type Note } from './report-format';
import { MAX_RECORD_LENGTH, splitLines, splitObjects, type TextRecord } from './split-records';

/** One line of a file, counted from 1, with its entry or the reason why it cannot be read. */
export type ReadLine =
  | { readonly line: number; readonly entry: Entry; readonly problem?: undefined }
  | { readonly line: number; readonly problem: string; readonly entry?: undefined };

export type LogLine = ReadLine | { readonly line: number; readonly note: Note };

function read({ text, line }: TextRecord, damaged: boolean): LogLine {
  if (text.length > MAX_RECORD_LENGTH) return { line, problem: `it is longer than ${MAX_RECORD_LENGTH} characters` };
  try {
    // Trimming also removes the byte-order marks inside concatenated files.
    const json = text.trim();
    const note = readNote(json);
    if (note) return { line, note };
    const entry = fromJsonLine(json);
    return damaged && text.includes('\ufffd')
      ? { line, problem: 'its text is damaged; save the file as UTF-8' }
      : { line, entry };
  } catch (error) {
    return { line, problem: (error as Error).message };
  }
}

/** Takes the next piece of a file, and returns the lines that are now complete. */
type PieceReader = (piece: string, damaged: boolean, isLast: boolean) => LogLine[];

function readReport(): PieceReader {
  const split = splitLines();
  let part: 'head' | 'data' | 'tail' = 'head';

  function readLine(record: TextRecord, damaged: boolean): LogLine[] {
    if (part === 'data' && record.text.trim().startsWith(REPORT_END)) part = 'tail';
    if (part !== 'head') return part === 'data' ? [read(record, damaged)] : [];
    const version = Number(ANY_REPORT_START.exec(record.text.slice(-200))?.[1]);
    if (version) part = version > REPORT_VERSION ? 'tail' : 'data';
    const problem = `its report version is ${version}; open it in a browser, or with a newer Trueline`;
    return version > REPORT_VERSION ? [{ line: record.line, problem }] : [];
  }

  return (piece, damaged, isLast) => {
    const lines = split(piece, isLast).flatMap((record) => readLine(record, damaged));
    return isLast && part === 'head' ? [{ line: 1, problem: 'the file is markup, but no Trueline report' }] : lines;
  };
}

/** An array of objects, or an object that is spread over lines. */
const OBJECTS_START = /^(\[\s*[{\]]|\{[ \t]*[\r\n]\s*")/;
const UNDECIDED = /^([[{]\s*)?$/;

/** Returns `undefined` while the start of the file is too short to show its format. */
function readerFor(start: string, isLast: boolean): PieceReader | undefined {
  const text = start.trimStart();
  if (UNDECIDED.test(text) && !isLast && start.length < MAX_RECORD_LENGTH) return undefined;
  if (text.startsWith('<')) return readReport();
  const split = OBJECTS_START.test(text) ? splitObjects() : splitLines();
  return (piece, damaged, isLastPiece) => split(piece, isLastPiece).map((record) => read(record, damaged));
}

/** Like `readJsonLines`, but also yields a report's notes. */
export async function* readLog(chunks: Chunks): AsyncGenerator<LogLine> {
  let unread = '';
  let reader: PieceReader | undefined;
  for await (const { text, damaged, isLast = false } of decodeText(chunks)) {
    unread += text;
    reader ??= readerFor(unread, isLast);
    if (!reader) continue;
    yield* reader(unread, damaged, isLast);
    unread = '';
  }
}

/**
 * Reads JSON Lines, a JSON array or a report as a stream, in UTF-8 or UTF-16 and with any line ending. Blank lines are
 * skipped.
 */
export async function* readJsonLines(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<ReadLine> {
  for await (const line of readLog(chunks)) if (!('note' in line)) yield line;
}
