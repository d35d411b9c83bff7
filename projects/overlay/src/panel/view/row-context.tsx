/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { Item } from '../model/item';
import { marksIn } from '../model/marks';
import type { Store } from '../model/store';

/** What every part of a row needs. */
export interface RowContext {
  readonly store: Store;
  readonly item: Item;
  /** Only the active row's buttons are in the tab order, or a list would have hundreds of stops. */
  readonly tabIndex: 0 | -1;
}

interface Props {
  row: RowContext;
  text: string;
}

function Highlighted({ row, text }: Props): VNode {
  let at = 0;
  const pieces = marksIn(row.store.filter.query, text).flatMap(([start, end]) => {
    const before = text.slice(at, start);
    at = end;
    return [before, <mark>{text.slice(start, end)}</mark>];
  });
  return <>{[...pieces, text.slice(at)]}</>;
}

/** The scripts that run from right to left, and the characters that change the direction. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f\u202a-\u202e\u2066-\u2069]|[\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Text with the query's matches marked. Text from right to left is kept from reordering its neighbours. */
export function Marked({ row, text }: Props): VNode {
  const marked = <Highlighted row={row} text={text} />;
  return RIGHT_TO_LEFT.test(text) ? <bdi>{marked}</bdi> : marked;
}

/** A string inside a value's text. The last may be cut. */
const QUOTED = /('(?:[^'\\]|\\.)*'?)/;

/** A value's text, in which each string has a direction of its own. */
export function MarkedValue({ row, text }: Props): VNode {
  if (!RIGHT_TO_LEFT.test(text)) return <Highlighted row={row} text={text} />;
  const pieces = text.split(QUOTED).map((piece) => <Marked row={row} text={piece} />);
  return <bdi dir="ltr">{pieces}</bdi>;
}
