// Splits text into records as it arrives.

export interface TextRecord {
  /** The line on which the record starts, from 1. */
  readonly line: number;
  readonly text: string;
}

/** Takes the next piece of text, and returns the records that are now complete. The text must end in a line break. */
export type Splitter = (piece: string, isLast: boolean) => TextRecord[];

/** Bounds memory for a file with no line breaks. A longer record is truncated soon after this length. */
export const MAX_RECORD_LENGTH = 8_000_000;

export const appendBounded = (text: string, more: string): string =>
  text.length > MAX_RECORD_LENGTH ? text : text + more;

/** Splits at any line ending, and skips blank lines. */
export function splitLines(): Splitter {
  let pending = '';
  let afterReturn = false;
  let line = 0;
  return (piece) => {
    // A CRLF may be split between two pieces.
    const parts = (afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece).split(/\r\n?|\n/);
    if (piece) afterReturn = piece.endsWith('\r');
    const unfinished = parts.pop() as string;
    const records: TextRecord[] = [];
    for (const part of parts) {
      const text = appendBounded(pending, part);
      pending = '';
      line++;
      if (text.trim()) records.push({ line, text });
    }
    pending = appendBounded(pending, unfinished);
    return records;
  };
}

/** The characters between the objects of an array, or of several arrays. */
const SEPARATOR = /[\s,[\]]/;

/** Splits a JSON array, or a series of objects, into objects. An object may span any number of lines. */
export function splitObjects(): Splitter {
  let pending = '';
  let line = 1;
  /** Set while a record is being read. */
  let firstLine: number | undefined;
  let depth = 0;
  let isInString = false;
  let isEscaped = false;

  /** Tracks strings and nesting, and returns whether the record ends with this character. */
  function endsRecord(char: string): boolean {
    if (isEscaped) isEscaped = false;
    else if (char === '"') isInString = !isInString;
    else if (isInString) isEscaped = char === '\\';
    else if (char === '{') depth++;
    else if (char === '}' && depth > 1) depth--;
    else if (char === '}' || (!depth && (char === ',' || char === '\n'))) {
      depth = 0;
      return true;
    }
    return false;
  }

  return (piece, isLast) => {
    const records: TextRecord[] = [];
    let start = 0;
    for (let at = 0; at < piece.length; at++) {
      const char = piece[at] as string;
      if (firstLine === undefined && !SEPARATOR.test(char)) {
        firstLine = line;
        start = at;
      }
      if (char === '\n') line++;
      if (firstLine === undefined || !(endsRecord(char) || (isLast && at === piece.length - 1))) continue;
      records.push({ line: firstLine, text: appendBounded(pending, piece.slice(start, char === '}' ? at + 1 : at)) });
      pending = '';
      firstLine = undefined;
    }
    if (firstLine !== undefined) pending = appendBounded(pending, piece.slice(start));
    return records;
  };
}
