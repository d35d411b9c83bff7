/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { RowContext } from './row-context';

/** Strokes on a 16 by 16 grid. */
const PATHS = {
  around: 'M3 8h10M5.5 4.5L8 2l2.5 2.5M5.5 11.5L8 14l2.5-2.5',
  clear: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M4 12l8-8',
  close: 'M4 4l8 8M12 4l-8 8',
  copy: 'M6 6h7v7H6zM3 10V3h7',
  down: 'M3.5 6L8 10.5 12.5 6',
  funnel: 'M2 3h12L9.5 8.5V13l-3-1.5v-3z',
  help: 'M5.5 6a2.5 2.5 0 1 1 3.7 2.2C8.4 8.6 8 9 8 10M8 12.5v.1',
  hide: 'M1.5 8Q8 0 14.5 8 8 16 1.5 8M3 13L13 3',
  levels: 'M2 5h12M2 11h12M6 3v4M10 9v4',
  menu: 'M3 8h.5M7.75 8h.5M12.5 8h.5',
  pause: 'M5.5 3v10M10.5 3v10',
  play: 'M5 3l8 5-8 5z',
  share: 'M8 10V2M5.5 4.5L8 2l2.5 2.5M5 7H3v7h10V7h-2',
  up: 'M3.5 10L8 5.5 12.5 10',
};

export type IconName = keyof typeof PATHS;

interface Props {
  icon: IconName;
  label: string;
  onClick: () => void;
  expanded?: boolean;
  tabIndex?: number;
}

export const IconButton = ({ icon, label, onClick, expanded, tabIndex }: Props): VNode => (
  <button
    class={`icon ${icon}`}
    title={label}
    aria-label={label}
    aria-expanded={expanded}
    tabIndex={tabIndex}
    onClick={onClick}
  >
    <svg viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[icon]} />
    </svg>
  </button>
);

/** An icon button that is in the tab order only while its row is active. */
export const RowButton = ({ row, ...props }: Props & { row: RowContext }): VNode => (
  <IconButton {...props} tabIndex={row.tabIndex} />
);
