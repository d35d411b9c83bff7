/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from 'preact';
import { startOf } from '#core/base/unicode';
import { isOpen, type Item } from '../model/item';
import type { Store } from '../model/store';
import { number } from '../model/words';

/** What every part of a row needs. */
export interface RowContext {
  readonly store: Store;
  readonly item: Item;
  /** Only the active row's buttons are in the tab order, or a list would have hundreds of stops. */
  readonly tabIndex: 0 | -1;
}

/** Text with the query's matches marked. */
export function Marked({ row, text }: { row: RowContext; text: string }): VNode {
  let at = 0;
  const pieces = (row.store.query?.highlight(text) ?? []).flatMap(([start, end]) => {
    const before = text.slice(at, start);
    at = end;
    return [before, <mark>{text.slice(start, end)}</mark>];
  });
  return <>{[...pieces, text.slice(at)]}</>;
}

interface ExpanderProps {
  row: RowContext;
  path: string;
  byDefault?: boolean;
  class?: string;
  children: ComponentChildren;
}

/** Not a `button` element, which cannot wrap like text. */
export function Expander({
  row: { store, item, tabIndex },
  path,
  byDefault,
  class: kind = '',
  children,
}: ExpanderProps): VNode {
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    store.flip(item, path);
  }
  return (
    <span
      class={`expander ${kind}`}
      role="button"
      tabIndex={tabIndex}
      aria-expanded={isOpen(item, path, byDefault)}
      onClick={() => store.flip(item, path)}
      onKeyDown={onKeyDown}
    >
      {children}
    </span>
  );
}

const MAX_SHOWN = 600;

/** Long text starts cut, so that one entry cannot fill the panel. */
export function LongText({ row, path, text }: { row: RowContext; path: string; text: string }): VNode {
  const cut = startOf(text, MAX_SHOWN).split('\n', 8).join('\n');
  if (cut === text) return <Marked row={row} text={text} />;
  const open = isOpen(row.item, path);
  return (
    <>
      <Marked row={row} text={open ? text : cut} />{' '}
      <Expander row={row} path={path} class="marker">
        {open ? 'less' : `${number(text.length - cut.length)} more characters`}
      </Expander>
    </>
  );
}
