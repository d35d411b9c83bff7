/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from 'preact';
import { startOf } from '#core/base/unicode';
import { isOpen } from '../model/item';
import { marksIn } from '../model/marks';
import { formatCount } from '../model/format';
import { Marked, MarkedValue, type PartProps } from './row-context';

const LONG_PRESS_MS = 500;
/** How many pixels a pointer may move and still click. Beyond that, a finger scrolls and a mouse selects. */
const TOUCH_SLOP = 10;
const MOUSE_SLOP = 4;

interface Press {
  readonly x: number;
  readonly y: number;
  readonly isTouch: boolean;
  timer?: ReturnType<typeof setTimeout>;
  /** True after a drag or a long press. The click that follows is ignored. */
  cancelsClick?: boolean;
}

let press: Press | undefined;

const endPress = (): void => clearTimeout(press?.timer);

function onPointerMove({ x, y, buttons }: PointerEvent): void {
  if (!press || !buttons || Math.hypot(x - press.x, y - press.y) < (press.isTouch ? TOUCH_SLOP : MOUSE_SLOP)) return;
  press.cancelsClick = true;
  endPress();
}

interface Props extends PartProps {
  byDefault?: boolean;
  class?: string;
  title?: string;
  /** What a screen reader says, in place of its content. */
  label?: string;
  /** Returns the paths of all its descendants, for an Alt-click or a long press. */
  inside?(): readonly string[];
  /** Called as it is opened. */
  onOpen?(): void;
  children: ComponentChildren;
}

/** Opens and closes a part of a row. It is a `span`, because a `button` cannot wrap like text. */
export function Expander(props: Props): VNode {
  const { row, path, byDefault, class: kind = '', title, label, inside, onOpen, children } = props;
  const { store, item, tabIndex } = row;

  function toggle(isDeep: boolean, open = !isOpen(item, path, byDefault)): void {
    if (open) onOpen?.();
    store.setOpen(item, [path, ...((isDeep && inside?.()) || [])], open);
  }

  function onPointerDown({ x, y, pointerType }: PointerEvent): void {
    endPress();
    const started: Press = { x, y, isTouch: pointerType !== 'mouse' };
    press = started;
    if (!inside || !started.isTouch) return;
    started.timer = setTimeout(() => {
      started.cancelsClick = true;
      toggle(true, true);
    }, LONG_PRESS_MS);
  }

  function onClick({ detail, altKey }: MouseEvent): void {
    // A click by keyboard or by script has no detail.
    if (!(detail && press?.cancelsClick)) toggle(altKey);
    press = undefined;
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    toggle(event.altKey);
  }

  return (
    <span
      class={`expander ${kind}`}
      role="button"
      title={title}
      aria-label={label}
      tabIndex={tabIndex}
      aria-expanded={isOpen(item, path, byDefault)}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={endPress}
      onPointerCancel={endPress}
      onContextMenu={(event) => inside && press?.isTouch && event.preventDefault()}
      onClick={onClick}
      onKeyDown={onKeyDown}
    >
      {children}
    </span>
  );
}

const SHOWN_CHARACTERS = 320;
const SHOWN_LINES = 6;
/** Text is not cut to hide fewer characters than this, because the "more" button would take as much room. */
const MIN_HIDDEN = 24;

const AROUND_HIT = 30;

export function truncate(text: string): string {
  const cut = startOf(text, SHOWN_CHARACTERS).split('\n', SHOWN_LINES).join('\n');
  return text.length - cut.length < MIN_HIDDEN && !text.slice(cut.length).trimEnd().includes('\n') ? text : cut;
}

interface LongTextProps extends PartProps {
  text: string;
  /** It is a value's text, with its strings in quotes. */
  isValue?: boolean;
}

/** Long text starts cut, so that one entry cannot fill the panel. A search hit past the cut is shown after it. */
export function LongText({ row, path, text, isValue }: LongTextProps): VNode {
  const Text = isValue ? MarkedValue : Marked;
  const cut = truncate(text);
  if (cut === text) return <Text row={row} text={text} />;
  const textPath = `${path}/text`;
  const open = isOpen(row.item, textPath);
  const [start = 0, end = 0] = marksIn(row.store.filter.query, text)[0] ?? [];
  const aroundHit = end > cut.length ? ` ${text.slice(Math.max(0, start - AROUND_HIT), end + AROUND_HIT)}…` : '';
  return (
    <>
      <Text row={row} text={open ? text : `${cut}…${aroundHit}`} />{' '}
      <Expander row={row} path={textPath} class="more">
        {open ? 'less' : `${formatCount(text.length - cut.length)} more characters`}
      </Expander>
    </>
  );
}
