import { decodeText, type Chunks } from './decode-text';
import type { LogLine, ReadLine } from './log-line';
import { createRecordReader, readRecord } from './read-records';
import { ANY_REPORT_START, REPORT_END, REPORT_VERSION } from './report-format';
import { MAX_RECORD_LENGTH, splitLines, splitObjects, type TextRecord } from './split-records';

/** Takes the next piece of a file, and returns the lines that are now complete. */
type PieceReader = (piece: string, damaged: boolean, isLast: boolean) => LogLine[];

function readReport(): PieceReader {
  const split = splitLines();
  let part: 'head' | 'data' | 'tail' = 'head';

  function readLine(record: TextRecord, damaged: boolean): LogLine[] {
    if (part === 'data' && record.text.trim().startsWith(REPORT_END)) part = 'tail';
    if (part !== 'head') return part === 'data' ? [readRecord(record, damaged)] : [];
    const version = Number(ANY_REPORT_START.exec(record.text.slice(-200))?.[1]);
    if (version) part = version > REPORT_VERSION ? 'tail' : 'data';
    const problem = `its report version is ${version}; open it in a browser, or with a newer Trueline`;
    return version > REPORT_VERSION ? [{ line: record.line, problem }] : [];
  }

  return (piece, damaged, isLast) => {
    const lines = split(piece, isLast).flatMap((record) => readLine(record, damaged));
    return isLast && part === 'head'
      ? [{ line: 1, problem: 'the file is HTML or XML, but not a Trueline report' }]
      : lines;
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
  const read = createRecordReader();
  return (piece, damaged, isLastPiece) => read(split(piece, isLastPiece), damaged, isLastPiece);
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
