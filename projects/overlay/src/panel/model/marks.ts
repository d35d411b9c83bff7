import type { Query } from 'trueline';

/** A query marks only the start of a long text, so that is given to it in pieces. A hit may lie across a cut. */
const PIECE = 1000;
const OVERLAP = 100;
/** A file can hold longer text than any copy of ours. */
const MAX_LENGTH = 20_000;

export type Mark = readonly [start: number, end: number];

/** Where a query marks a text, in order. */
export function marksIn(query: Query | undefined, text: string): Mark[] {
  const marks: Mark[] = [];
  for (let at = 0; query && at < Math.min(text.length, MAX_LENGTH);) {
    const found = query.highlight(text.slice(at, at + PIECE + OVERLAP)).filter(([start]) => start < PIECE);
    marks.push(...found.map(([start, end]): Mark => [at + start, at + end]));
    at += Math.max(PIECE, ...found.map(([, end]) => end));
  }
  return marks;
}
