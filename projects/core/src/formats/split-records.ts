// Cuts a text, as it arrives, into the records that it holds.

export interface TextRecord {
  /** Where it starts, from 1. */
  readonly line: number;
  readonly text: string;
}

/** Takes the next piece of the text, and gives the records that it completes. The text must end in a line break. */
export type Splitter = (piece: string, isLast: boolean) => TextRecord[];

/** Keeps memory bounded on a file with no line breaks. A longer record is cut just past this. */
export const MAX_RECORD_LENGTH = 8_000_000;

const extended = (text: string, more: string): string => (text.length > MAX_RECORD_LENGTH ? text : text + more);

/** With any line ending. Blank lines are passed over. */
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
      const text = extended(pending, part);
      pending = '';
      line++;
      if (text.trim()) records.push({ line, text });
    }
    pending = extended(pending, unfinished);
    return records;
  };
}

/** Between the objects of an array, or of several arrays. */
const FILLER = /[\s,[\]]/;

/** The objects of a JSON array, or objects that follow each other, over any number of lines. */
export function splitObjects(): Splitter {
  let pending = '';
  let line = 1;
  /** Set while a record is being read. */
  let firstLine: number | undefined;
  let depth = 0;
  let isInString = false;
  let isEscaped = false;

  /** Follows the nesting, and says whether the record ends with this character. */
  function ends(char: string): boolean {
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
      if (firstLine === undefined && !FILLER.test(char)) {
        firstLine = line;
        start = at;
      }
      if (char === '\n') line++;
      if (firstLine === undefined || !(ends(char) || (isLast && at === piece.length - 1))) continue;
      records.push({ line: firstLine, text: extended(pending, piece.slice(start, char === '}' ? at + 1 : at)) });
      pending = '';
      firstLine = undefined;
    }
    if (firstLine !== undefined) pending = extended(pending, piece.slice(start));
    return records;
  };
}
