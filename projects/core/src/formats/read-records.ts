// Turns the records of one file into entries, notes and problems.
import { unwrapLine } from './container-line';
import { FileStart } from './file-start';
import { fromBareLine, fromContainerLine } from './from-json-line';
import type { LogLine, WholeRecord } from './log-line';
import { readNote } from './report-format';
import { appendBounded, MAX_RECORD_LENGTH, type TextRecord } from './split-records';

/** Takes the next records of a file. `damaged` says whether any of its bytes so far were invalid. */
export type RecordReader = (records: readonly TextRecord[], damaged: boolean, isLast: boolean) => LogLine[];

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

export function readRecord({ text, line, wrapping }: WholeRecord, damaged: boolean): LogLine {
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
  const start = new FileStart();
  return (records, damaged, isLast) => {
    const lines = unwrap(records, isLast).flatMap((record) => start.add(readRecord(record, damaged), record));
    return isLast ? [...lines, ...start.flush()] : lines;
  };
}
