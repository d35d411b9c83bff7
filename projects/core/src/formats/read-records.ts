// Turns the records of one file into entries, notes and problems.
import type { Entry } from '../model/entry';
import { unwrapLine, type ContainerLine } from './container-line';
import { fromBareLine, fromContainerLine } from './from-json-line';
import { PLAIN_TEXT, whatFileHas } from './other-files';
import { readNote, type Note } from './report-format';
import { appendBounded, MAX_RECORD_LENGTH, type TextRecord } from './split-records';

/**
 * One result of `readJsonLines`. `line` counts from 1. It has either the `entry`, or the `problem` that makes the line
 * unreadable.
 */
export type ReadLine =
  | { readonly line: number; readonly entry: Entry; readonly problem?: undefined }
  | { readonly line: number; readonly problem: string; readonly entry?: undefined };

export type LogLine = ReadLine | { readonly line: number; readonly note: Note };

/** Takes the next records of a file. `damaged` says whether any of its bytes so far were invalid. */
export type RecordReader = (records: readonly TextRecord[], damaged: boolean, isLast: boolean) => LogLine[];

interface WholeRecord extends TextRecord {
  /** Set if a container had wrapped the text. */
  readonly wrapping?: ContainerLine;
}

/** Unwraps a container's lines, and joins the parts of a long one. A line of the other stream may come between them. */
function createUnwrapper(): (records: readonly TextRecord[], isLast: boolean) => WholeRecord[] {
  const unfinished = new Map<unknown, WholeRecord>();

  function unwrap(record: TextRecord): WholeRecord | [] {
    // This also removes the byte-order marks inside concatenated files.
    const wrapping = unwrapLine(record.text.trimStart());
    if (!wrapping) return record;
    const { stream } = wrapping.fields;
    const start = unfinished.get(stream) ?? { line: record.line, text: '', wrapping };
    const joined = { ...start, text: appendBounded(start.text, wrapping.text) };
    if (wrapping.isPartial) unfinished.set(stream, joined);
    else unfinished.delete(stream);
    return wrapping.isPartial || !joined.text.trim() ? [] : joined;
  }

  return (records, isLast) => [...records.flatMap(unwrap), ...(isLast ? unfinished.values() : [])];
}

function read({ text, line, wrapping }: WholeRecord, damaged: boolean): LogLine {
  if (text.length > MAX_RECORD_LENGTH) return { line, problem: `it is longer than ${MAX_RECORD_LENGTH} characters` };
  try {
    const json = text.trim();
    const note = wrapping ? undefined : readNote(json);
    if (note) return { line, note };
    const entry = wrapping ? fromContainerLine({ ...wrapping, text }) : fromBareLine(json);
    return damaged && text.includes('\ufffd')
      ? { line, problem: 'its text is damaged; save the file as UTF-8' }
      : { line, entry };
  } catch (error) {
    return { line, problem: (error as Error).message };
  }
}

export function createRecordReader(): RecordReader {
  const unwrap = createUnwrapper();
  let hasEntries = false;
  /** Not every line of a text file shows what kind it is, so the first sign counts for the text after it. */
  let fileProblem: string | undefined;

  function readOrExplain(record: WholeRecord, damaged: boolean): LogLine {
    const result = read(record, damaged);
    hasEntries ||= 'entry' in result;
    // A file that has entries is a log, whatever else was printed into it.
    if (hasEntries || !('problem' in result)) return result;
    const shown = whatFileHas(record.text);
    fileProblem ??= shown;
    const problem = shown || result.problem === PLAIN_TEXT ? fileProblem : undefined;
    return problem ? { line: record.line, problem } : result;
  }

  return (records, damaged, isLast) => unwrap(records, isLast).map((record) => readOrExplain(record, damaged));
}
