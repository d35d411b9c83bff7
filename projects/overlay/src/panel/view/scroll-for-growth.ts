// After a tap opens part of a row, the list scrolls to show the new content while keeping the tapped part visible.

/** Source code may take this long to load. A row that grows later does not scroll the list. */
const GROWTH_TIMEOUT_MS = 2000;
/** In pixels: the room kept above the tapped part, and the largest expected gap between it and what it opens. */
const MARGIN_ABOVE = 28;
const MAX_GAP = 60;

export interface Tap {
  readonly row: HTMLElement;
  /** The edges of the tapped part, measured from the top of its row. */
  readonly top: number;
  readonly bottom: number;
  readonly time: number;
  rowHeight: number;
}

/** Measures `part` from the top of its row, in CSS pixels that are corrected for the page's zoom. */
function edgesIn(row: HTMLElement, part: Element): { top: number; bottom: number } {
  const outer = row.getBoundingClientRect();
  const { top, bottom } = part.getBoundingClientRect();
  const scale = row.offsetWidth / outer.width || 1;
  return { top: (top - outer.top) * scale, bottom: (bottom - outer.top) * scale };
}

export function tapOf({ target }: Event): Tap | undefined {
  const part = (target as Element).closest('[aria-expanded]');
  const row = part?.closest<HTMLElement>('.row');
  if (!part || !row) return undefined;
  return { row, ...edgesIn(row, part), time: performance.now(), rowHeight: row.offsetHeight };
}

/** Returns how far the list must scroll, if the tapped row has grown since the last call. */
export function scrollForGrowth(list: HTMLElement, tap: Tap | undefined): number {
  if (!tap?.row.isConnected || performance.now() - tap.time > GROWTH_TIMEOUT_MS) return 0;
  const { row } = tap;
  const growth = row.offsetHeight - tap.rowHeight;
  tap.rowHeight = row.offsetHeight;
  if (growth <= 0) return 0;

  const rowTop = row.offsetTop - list.scrollTop;
  const below = (bottom: number): number => rowTop + bottom - list.clientHeight;
  const source = row.querySelector('.content > .source');
  const end = Math.max(tap.bottom + growth + MAX_GAP, source ? edgesIn(row, source).bottom : 0);
  const toSeeAll = Math.min(below(Math.min(row.offsetHeight, end)), rowTop + tap.top - MARGIN_ABOVE);
  // Showing the search hit or the source line matters more than keeping the tapped part visible.
  const goal = row.querySelector('.picked mark') ?? source?.querySelector('.here');
  return Math.max(0, toSeeAll, goal ? below(Math.min(row.offsetHeight, edgesIn(row, goal).bottom + MAX_GAP)) : 0);
}
