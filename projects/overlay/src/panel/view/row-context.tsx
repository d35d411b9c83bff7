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

/** The props of a part of a row. `path` names the part, for remembering whether it is open. */
export interface PartProps {
  row: RowContext;
  path: string;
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

/** Matches right-to-left letters, and the control characters that change the text direction. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f\u202a-\u202e\u2066-\u2069]|[\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Highlights the query's matches. Right-to-left text is isolated, so that it cannot reorder its neighbours. */
export function Marked({ row, text }: Props): VNode {
  const marked = <Highlighted row={row} text={text} />;
  return RIGHT_TO_LEFT.test(text) ? <bdi>{marked}</bdi> : marked;
}

/** Matches a quoted string in a formatted value. The closing quote is missing if the text was cut. */
const QUOTED = /('(?:[^'\\]|\\.)*'?)/;

/** Like `Marked`, for a formatted value. Each string in it gets its own text direction. */
export function MarkedValue({ row, text }: Props): VNode {
  if (!RIGHT_TO_LEFT.test(text)) return <Highlighted row={row} text={text} />;
  const pieces = text.split(QUOTED).map((piece) => <Marked row={row} text={piece} />);
  return <bdi dir="ltr">{pieces}</bdi>;
}
