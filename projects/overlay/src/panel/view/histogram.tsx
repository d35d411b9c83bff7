/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Level } from 'trueline';
import { ENTRY_LEVELS, Rank } from '#core/model/level';
import type { Item } from '../model/item';
import { zeroCounts } from '../model/select-rows';
import type { Store } from '../model/store';
import { formatCount, timeOfDay } from '../model/format';

const BINS = 48;

/** A bar is narrower than a finger, so a click within this many pixels of an error's bar goes there. */
const ERROR_REACH = 10;

const urgencyOf = ({ entry }: Item): number => Math.min(Rank.error, Math.max(Rank.info, Rank[entry.level]));

interface Bin {
  /** The earliest item in it. */
  readonly first: Item;
  /** Where a click leads: its first error, or else its first warning, or else its first item. */
  target: Item;
  readonly counts: Record<Level, number>;
  total: number;
}

function toBins(items: readonly Item[]): (Bin | undefined)[] {
  let [start, end] = [Infinity, -Infinity];
  // A file's entries may be in any order.
  for (const { entry } of items) {
    if (entry.time < start) start = entry.time;
    if (entry.time > end) end = entry.time;
  }
  const bins: (Bin | undefined)[] = Array(BINS).fill(undefined);
  for (const item of items) {
    const at = Math.floor(((item.entry.time - start) / (end - start + 1)) * BINS);
    const bin = bins[at] ?? { first: item, target: item, counts: zeroCounts(), total: 0 };
    bins[at] = bin;
    bin.counts[item.entry.level]++;
    bin.total++;
    const isFirstOfLevel = bin.counts[item.entry.level] === 1;
    if (isFirstOfLevel && urgencyOf(item) > urgencyOf(bin.target)) bin.target = item;
  }
  return bins;
}

const describe = (bin: Bin): string => `${timeOfDay(bin.first.entry.time)}: ${formatCount(bin.total)} logged`;

export function Histogram({ store }: { store: Store }): VNode {
  const { matched } = store.selection;
  const bins = useMemo(() => toBins(matched), [matched]);
  const [position, setPosition] = useState(BINS - 1);
  const most = Math.max(...bins.map((bin) => bin?.total ?? 0));
  const filled = bins.flatMap((bin, at) => (bin ? at : []));

  function jump(at: number | undefined): void {
    if (at === undefined) return;
    setPosition(at);
    store.jumpTo((bins[at] as Bin).target);
  }

  function onClick(event: MouseEvent): void {
    const { left, width } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    const at = ((event.x - left) / width) * BINS - 0.5;
    const nearest = [...filled].sort((a, b) => Math.abs(a - at) - Math.abs(b - at));
    const isErrorInReach = (each: number): boolean =>
      !!bins[each]?.target.errorKey && (Math.abs(each - at) * width) / BINS < ERROR_REACH;
    jump(nearest.find(isErrorInReach) ?? nearest[0]);
    // In a small panel the histogram is in a sheet, which would cover the row.
    store.set({ sheet: undefined });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'ArrowLeft') jump(filled.filter((at) => at < position).pop());
    else if (event.key === 'ArrowRight') jump(filled.find((at) => at > position));
    else return;
    event.preventDefault();
  }

  const current = bins[position];
  return (
    <div
      class="histogram"
      role="slider"
      tabIndex={0}
      aria-label="Jump to a moment"
      aria-valuemax={BINS - 1}
      aria-valuenow={position}
      aria-valuetext={current && describe(current)}
      onClick={onClick}
      onKeyDown={onKeyDown}
    >
      {bins.map((bin) => (
        // The square root keeps a quiet moment visible beside a burst.
        <div
          title={bin && describe(bin)}
          style={`height:${bin ? Math.max(12, 100 * Math.sqrt(bin.total / most)) : 0}%`}
        >
          {ENTRY_LEVELS.map((level) => !!bin?.counts[level] && <i class={level} style={`flex:${bin.counts[level]}`} />)}
        </div>
      ))}
    </div>
  );
}
