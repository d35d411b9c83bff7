import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { indexOfKey } from '../model/item';
import type { Store } from '../model/store';
import { scrollForGrowth, tapOf, type Tap } from './scroll-for-growth';

// Only the rows near the viewport are in the DOM, and padding stands in for the rest. No heights are stored, so a long
// list costs no more than a short one. The first visible row is the anchor, and keeps its place on screen.

/** The minimum height of a row. Rows that are not in the DOM are assumed to have it. */
const ROW_HEIGHT = 22;
const OVERSCAN = 12;

/** The first render is slow because its code is not optimised yet. So this limit starts low and doubles each frame. */
let rowLimit = 3;

interface Anchor {
  readonly key: number;
  /** The row's distance from the top of the viewport. */
  readonly offset: number;
}

export interface VirtualList {
  readonly scroller: RefObject<HTMLDivElement | null>;
  readonly start: number;
  readonly end: number;
  onScroll(): void;
  /** Call before a part of a row is opened. */
  onTap(event: Event): void;
}

const rowsIn = (scroller: HTMLElement): HTMLElement[] =>
  [...(scroller.firstElementChild?.children ?? [])] as HTMLElement[];
const keyOf = (row: HTMLElement): number => Number(row.dataset['key']);
const isAtEnd = ({ scrollHeight, scrollTop, clientHeight }: HTMLElement): boolean =>
  scrollHeight - scrollTop - clientHeight < 4;

export function useVirtualList(store: Store): VirtualList {
  const { following, isComplete, reveal } = store;
  const { rows } = store.selection;
  const scroller = useRef<HTMLDivElement>(null);
  const [, redraw] = useState({});
  // A ResizeObserver sets this, because reading the height while rendering would force a layout.
  const [height, setHeight] = useState(innerHeight / 2);
  const state = useRef({
    anchor: { key: 0, offset: 0 } as Anchor,
    scrollTop: 0,
    padding: 0,
    scrolled: false,
    /** Extra rows drawn on each side. It is small after a jump, when every row is new and another jump may follow. */
    overscan: OVERSCAN,
    /** The anchor's index at the last draw, and how many rows it may move before the next draw. */
    first: 0,
    margin: 0,
    tap: undefined as Tap | undefined,
  }).current;

  const visibleCount = Math.ceil(height / ROW_HEIGHT);
  if (reveal && scroller.current) {
    // A repeat has no row of its own, but is folded into the one before it.
    const at = indexOfKey(rows, reveal.key);
    const key = rows[at]?.key === reveal.key ? reveal.key : (rows[at - 1]?.key ?? reveal.key);
    const row = rowsIn(scroller.current).find((each) => keyOf(each) === key);
    // A row that is already drawn moves only as far as needed. Any other row goes near the top.
    const offset = row
      ? Math.max(0, Math.min(row.offsetTop - scroller.current.scrollTop, height - row.offsetHeight))
      : ROW_HEIGHT;
    state.anchor = { key, offset: reveal.isCentered ? Math.round(height / 3) : offset };
    state.scrolled = false;
    store.reveal = undefined;
  }

  const first = following ? rows.length - visibleCount : Math.min(indexOfKey(rows, state.anchor.key), rows.length - 1);
  // A row that is anchored low in the viewport needs rows above it too.
  const above = following ? OVERSCAN / 2 : state.overscan + Math.ceil(Math.max(0, state.anchor.offset) / ROW_HEIGHT);
  const wanted = Math.max(0, Math.min(first - above, rows.length - visibleCount - OVERSCAN / 2));
  const start = following ? Math.max(wanted, rows.length - rowLimit) : wanted;
  const end = Math.min(rows.length, first + visibleCount + state.overscan);

  function readAnchor(list: HTMLElement): void {
    const shown = rowsIn(list);
    const row = shown.find((each) => each.offsetTop + each.offsetHeight > list.scrollTop);
    if (row && (shown[0] as HTMLElement).offsetTop <= list.scrollTop + 1) {
      state.anchor = { key: keyOf(row), offset: row.offsetTop - list.scrollTop };
    } else {
      // The list has scrolled past all drawn rows, so estimate which row is there.
      const index = Math.floor(
        row
          ? (list.scrollTop / state.padding) * start
          : rows.length - (list.scrollHeight - list.scrollTop) / ROW_HEIGHT,
      );
      state.anchor = { key: rows[Math.max(0, index)]?.key ?? 0, offset: 0 };
      state.overscan = 1;
    }
    state.scrollTop = list.scrollTop;
  }

  useLayoutEffect(() => {
    const list = scroller.current as HTMLElement;
    const { style } = list.firstElementChild as HTMLElement;
    const row = rowsIn(list)[first - start];
    const drift = (): number => (row ? row.offsetTop - state.anchor.offset - state.scrollTop : 0);
    // The user may have scrolled since the last scroll event. That distance must not be undone.
    const unreportedScroll = state.scrolled ? list.scrollTop - state.scrollTop : 0;
    style.paddingBottom = `${(rows.length - end) * ROW_HEIGHT}px`;
    // Setting scrollTop stops momentum scrolling on iOS. So during a scroll, the padding corrects the drift instead.
    const padding = state.padding - drift();
    const paddingAbsorbsDrift = state.scrolled && !following && start > 0 && padding > (start * ROW_HEIGHT) / 2;
    state.padding = paddingAbsorbsDrift ? padding : start * ROW_HEIGHT;
    style.paddingTop = `${state.padding}px`;
    if (following) list.scrollTop = list.scrollHeight;
    else if (!paddingAbsorbsDrift && Math.abs(state.scrollTop + drift() + unreportedScroll - list.scrollTop) >= 1)
      list.scrollTop = state.scrollTop + drift() + unreportedScroll;
    const growth = scrollForGrowth(list, state.tap);
    if (growth) list.scrollTop += growth;
    state.first = first;
    state.margin = state.overscan / 2;
    if (start > wanted) {
      rowLimit *= 2;
      // Requests another frame, which draws more rows.
      store.set({ following: true });
    }
    // A search finds the newest rows first. The user's place is kept until the search has got that far.
    const isAnchorAwaited = !following && !isComplete && rows[first]?.key !== state.anchor.key;
    if (isAnchorAwaited) state.scrollTop = list.scrollTop;
    else readAnchor(list);
    if (following) state.scrolled = false;
    // If all rows fit, as after one is closed, the list is at its end although no scroll event fired.
    else if (isComplete && list.scrollHeight <= list.clientHeight && end === rows.length)
      store.set({ following: true });
  });

  useLayoutEffect(() => {
    if (!globalThis.ResizeObserver) return undefined;
    const observer = new ResizeObserver(() => {
      setHeight((scroller.current as HTMLElement).clientHeight);
      redraw({});
    });
    observer.observe(scroller.current as HTMLElement);
    return () => observer.disconnect();
  }, []);

  function onScroll(): void {
    const list = scroller.current;
    // The event of a last scroll can come after the panel has closed.
    if (!list) return;
    const moved = list.scrollTop - state.scrollTop;
    if (Math.abs(moved) < 1) return;
    state.overscan = Math.min(OVERSCAN, state.overscan + 4);
    state.scrolled = true;
    readAnchor(list);
    // No redraw while following: it would scroll to the end again, and undo the start of a slow scroll.
    if (following) {
      if (moved < 0 && !isAtEnd(list)) store.set({ following: false });
    } else if (isAtEnd(list)) store.set({ following: true });
    else if (Math.abs(indexOfKey(rows, state.anchor.key) - state.first) > state.margin) redraw({});
  }

  function onTap(event: Event): void {
    state.tap = tapOf(event) ?? state.tap;
  }

  return { scroller, start, end, onScroll, onTap };
}
