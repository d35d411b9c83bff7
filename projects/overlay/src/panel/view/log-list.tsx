/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { indexOfKey } from '../model/item';
import type { Store } from '../model/store';
import { copyItems } from '../model/export';
import { EmptyList } from './empty-list';
import { Row } from './row';
import { useVirtualList } from './use-virtual-list';

const MOVES: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

/** The part of the active row that each key clicks. */
const TOGGLES: Record<string, string> = {
  Enter: '[aria-expanded]',
  ' ': '[aria-expanded]',
  ArrowRight: '[aria-expanded=false]',
  ArrowLeft: '[aria-expanded=true]',
};

export function LogList({ store }: { store: Store }): VNode {
  const { selection, activeKey } = store;
  const { rows } = selection;
  const { scroller, start, end, onScroll, onTap } = useVirtualList(store);
  const shown = rows.slice(start, end);
  const active = shown.find((item) => item.key === activeKey);

  function onKeyDown(event: KeyboardEvent): void {
    const list = scroller.current as HTMLElement;
    const move = MOVES[event.key];
    const toggle = TOGGLES[event.key];
    if (move) {
      // Read from the store and not from this render, because keys can repeat faster than frames are drawn.
      const from = store.activeKey === undefined ? Math.min(end, rows.length) : indexOfKey(rows, store.activeKey);
      const key = rows[Math.max(0, Math.min(rows.length - 1, from + move))]?.key;
      store.set({ activeKey: key, reveal: key === undefined ? undefined : { key }, following: move === Infinity });
      list.focus();
    } else if (event.target !== list || !active) return;
    else if (toggle) list.querySelector<HTMLElement>(`.active ${toggle}`)?.click();
    else if (event.key === 'c' && !event.ctrlKey && !event.metaKey) void copyItems(store, [active]);
    else return;
    event.preventDefault();
  }

  return (
    <>
      <div
        ref={scroller}
        class="list"
        role={rows.length ? 'grid' : 'group'}
        tabIndex={0}
        aria-label="Log entries"
        aria-rowcount={rows.length || undefined}
        aria-activedescendant={active && `row${active.key}`}
        onScroll={onScroll}
        onPointerDownCapture={onTap}
        onClickCapture={onTap}
        onKeyDownCapture={onTap}
        onKeyDown={onKeyDown}
      >
        <div>
          {shown.map((item, at) => (
            <Row key={item.key} store={store} item={item} index={start + at} isActive={item === active} />
          ))}
        </div>
      </div>
      {rows.every(({ divider }) => divider) && <EmptyList store={store} />}
    </>
  );
}
