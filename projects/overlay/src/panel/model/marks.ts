import type { Query } from 'trueline';

/** `Query.highlight` looks only at the start of a text, so a long text is split into pieces that overlap. */
const PIECE = 1000;
const OVERLAP = 100;
/** Text from an opened file can be of any length. */
const MAX_LENGTH = 20_000;

export type Mark = readonly [start: number, end: number];

/** Returns the ranges of `text` that match the query, in order. */
export function marksIn(query: Query | undefined, text: string): Mark[] {
  const marks: Mark[] = [];
  for (let at = 0; query && at < Math.min(text.length, MAX_LENGTH);) {
    const found = query.highlight(text.slice(at, at + PIECE + OVERLAP)).filter(([start]) => start < PIECE);
    marks.push(...found.map(([start, end]): Mark => [at + start, at + end]));
    at += Math.max(PIECE, ...found.map(([, end]) => end));
  }
  return marks;
}
