// What a tap opens must come into view, and what was tapped must not leave it.

/** A source may take this long to come. Later growth is not the tap's. */
const PATIENCE_MS = 2000;
/** In pixels: what stays above the tapped part, and what may lie between it and what it opens. */
const ABOVE = 28;
const BETWEEN = 60;

export interface Tap {
  readonly row: HTMLElement;
  /** Of the tapped part, from the top of its row. */
  readonly top: number;
  readonly bottom: number;
  readonly time: number;
  rowHeight: number;
}

/** In the row's own pixels, which a zoomed page scales. */
function placeIn(row: HTMLElement, part: Element): { top: number; bottom: number } {
  const outer = row.getBoundingClientRect();
  const { top, bottom } = part.getBoundingClientRect();
  const scale = row.offsetWidth / outer.width || 1;
  return { top: (top - outer.top) * scale, bottom: (bottom - outer.top) * scale };
}

export function tapOf({ target }: Event): Tap | undefined {
  const part = (target as Element).closest('[aria-expanded]');
  const row = part?.closest<HTMLElement>('.row');
  if (!part || !row) return undefined;
  return { row, ...placeIn(row, part), time: performance.now(), rowHeight: row.offsetHeight };
}

/** How far the list must scroll, if the tapped row has grown since this was last asked. */
export function scrollForGrowth(list: HTMLElement, tap: Tap | undefined): number {
  if (!tap?.row.isConnected || performance.now() - tap.time > PATIENCE_MS) return 0;
  const { row } = tap;
  const growth = row.offsetHeight - tap.rowHeight;
  tap.rowHeight = row.offsetHeight;
  if (growth <= 0) return 0;

  const rowTop = row.offsetTop - list.scrollTop;
  const below = (bottom: number): number => rowTop + bottom - list.clientHeight;
  const source = row.querySelector('.content > .source');
  const end = Math.max(tap.bottom + growth + BETWEEN, source ? placeIn(row, source).bottom : 0);
  const toSeeAll = Math.min(below(Math.min(row.offsetHeight, end)), rowTop + tap.top - ABOVE);
  // The search hit, or the line of source, matters more than the tapped part.
  const goal = row.querySelector('.picked mark') ?? source?.querySelector('.here');
  return Math.max(0, toSeeAll, goal ? below(Math.min(row.offsetHeight, placeIn(row, goal).bottom + BETWEEN)) : 0);
}
