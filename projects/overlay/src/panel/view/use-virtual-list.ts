import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { indexOfKey, type Item } from '../model/item';
import type { Reveal } from '../model/store';
import { scrollForGrowth, tapOf, type Tap } from './show-growth';

// Only a window of rows is in the DOM, in normal flow between two paddings. Nothing is kept per row,
// so the cost does not grow with the list. An anchor row holds the view still through every change.

/** The least that a row can be, and what is assumed for rows outside the window. */
const ROW_HEIGHT = 22;
const OVERSCAN = 12;

/** The first rows ever drawn run cold code, so they come a few a frame, the newest first. */
let warmRows = 3;

interface Anchor {
  readonly key: number;
  /** From the top of the viewport. */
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

interface Options {
  readonly rows: readonly Item[];
  readonly following: boolean;
  /** False while a search may still add rows. */
  readonly isComplete: boolean;
  readonly reveal: Reveal | undefined;
  onFollow(following: boolean): void;
}

const rowsIn = (scroller: HTMLElement): HTMLElement[] =>
  [...(scroller.firstElementChild?.children ?? [])] as HTMLElement[];
const keyOf = (row: HTMLElement): number => Number(row.dataset['key']);
const isAtEnd = ({ scrollHeight, scrollTop, clientHeight }: HTMLElement): boolean =>
  scrollHeight - scrollTop - clientHeight < 4;

export function useVirtualList({ rows, following, isComplete, reveal, onFollow }: Options): VirtualList {
  const scroller = useRef<HTMLDivElement>(null);
  const [, redraw] = useState({});
  // From the observer, because reading it while rendering would force a layout.
  const [height, setHeight] = useState(innerHeight / 2);
  const state = useRef({
    anchor: { key: 0, offset: 0 } as Anchor,
    scrollTop: 0,
    padding: 0,
    scrolled: false,
    /** Starts small after a jump, when every row is new and the next jump may follow at once. */
    overscan: OVERSCAN,
    /** The anchor's index when last drawn, and how far it may move before the window does. */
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
    // A row that is near moves only as far as it must; a far one goes near the top.
    const offset = row
      ? Math.max(0, Math.min(row.offsetTop - scroller.current.scrollTop, height - row.offsetHeight))
      : ROW_HEIGHT;
    state.anchor = { key, offset: reveal.isCentered ? Math.round(height / 3) : offset };
    state.scrolled = false;
  }

  const first = following ? rows.length - visibleCount : Math.min(indexOfKey(rows, state.anchor.key), rows.length - 1);
  // A row that is anchored low in the viewport needs rows above it too.
  const above = following ? OVERSCAN / 2 : state.overscan + Math.ceil(Math.max(0, state.anchor.offset) / ROW_HEIGHT);
  const wanted = Math.max(0, Math.min(first - above, rows.length - visibleCount - OVERSCAN / 2));
  const start = following ? Math.max(wanted, rows.length - warmRows) : wanted;
  const end = Math.min(rows.length, first + visibleCount + state.overscan);

  function readAnchor(list: HTMLElement): void {
    const shown = rowsIn(list);
    const row = shown.find((each) => each.offsetTop + each.offsetHeight > list.scrollTop);
    if (row && (shown[0] as HTMLElement).offsetTop <= list.scrollTop + 1) {
      state.anchor = { key: keyOf(row), offset: row.offsetTop - list.scrollTop };
    } else {
      // The view has jumped out of the window.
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
    // What the user has scrolled since the last event must not be undone.
    const unseen = state.scrolled ? list.scrollTop - state.scrollTop : 0;
    style.paddingBottom = `${(rows.length - end) * ROW_HEIGHT}px`;
    // Setting scrollTop ends a fling on iOS, so while scrolling the padding takes up the drift.
    const padding = state.padding - drift();
    const absorbs = state.scrolled && !following && start > 0 && padding > (start * ROW_HEIGHT) / 2;
    state.padding = absorbs ? padding : start * ROW_HEIGHT;
    style.paddingTop = `${state.padding}px`;
    if (following) list.scrollTop = list.scrollHeight;
    else if (!absorbs && Math.abs(state.scrollTop + drift() + unseen - list.scrollTop) >= 1)
      list.scrollTop = state.scrollTop + drift() + unseen;
    const growth = scrollForGrowth(list, state.tap);
    if (growth) list.scrollTop += growth;
    state.first = first;
    state.margin = state.overscan / 2;
    if (start > wanted) {
      warmRows *= 2;
      // Asks for the next frame.
      onFollow(true);
    }
    // A search finds the newest rows first. The user's place is kept until the search has got that far.
    const isAnchorAwaited = !following && !isComplete && rows[first]?.key !== state.anchor.key;
    if (isAnchorAwaited) state.scrollTop = list.scrollTop;
    else readAnchor(list);
    if (following) state.scrolled = false;
    // Closing a row or a short list can leave the view at the end with no scroll event.
    else if (isComplete && list.scrollHeight <= list.clientHeight && end === rows.length) onFollow(true);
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
      if (moved < 0 && !isAtEnd(list)) onFollow(false);
    } else if (isAtEnd(list)) onFollow(true);
    else if (Math.abs(indexOfKey(rows, state.anchor.key) - state.first) > state.margin) redraw({});
  }

  function onTap(event: Event): void {
    state.tap = tapOf(event) ?? state.tap;
  }

  return { scroller, start, end, onScroll, onTap };
}
