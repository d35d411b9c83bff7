/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from 'preact';
import { startOf } from '#core/base/unicode';
import { isOpen } from '../model/item';
import { marksIn } from '../model/marks';
import { number } from '../model/words';
import { Marked, MarkedValue, type RowContext } from './row-context';

const LONG_PRESS_MS = 500;
/** A finger always wobbles a little. Past this, in pixels, it scrolls, and a mouse selects. */
const TOUCH_SLOP = 10;
const MOUSE_SLOP = 4;

interface Press {
  readonly x: number;
  readonly y: number;
  readonly isTouch: boolean;
  timer?: ReturnType<typeof setTimeout>;
  /** It has been a drag or a long press, so the click that ends it is none. */
  isSpent?: boolean;
}

let press: Press | undefined;

const endPress = (): void => clearTimeout(press?.timer);

function onPointerMove({ x, y, buttons }: PointerEvent): void {
  if (!press || !buttons || Math.hypot(x - press.x, y - press.y) < (press.isTouch ? TOUCH_SLOP : MOUSE_SLOP)) return;
  press.isSpent = true;
  endPress();
}

interface Props {
  row: RowContext;
  path: string;
  byDefault?: boolean;
  class?: string;
  title?: string;
  /** What a screen reader says, in place of its content. */
  label?: string;
  /** The paths of all that is inside it, for opening or closing everything. */
  inside?(): readonly string[];
  /** Called as it is opened. */
  onOpen?(): void;
  children: ComponentChildren;
}

/** Not a `button` element, which cannot wrap like text. */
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
      started.isSpent = true;
      toggle(true, true);
    }, LONG_PRESS_MS);
  }

  function onClick({ detail, altKey }: MouseEvent): void {
    // A click by keyboard or by script has no detail.
    if (!(detail && press?.isSpent)) toggle(altKey);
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
/** Less than this takes no more room than the word "more". */
const LEAST_HIDDEN = 24;

const AROUND_HIT = 30;

export function clamp(text: string): string {
  const cut = startOf(text, SHOWN_CHARACTERS).split('\n', SHOWN_LINES).join('\n');
  return text.length - cut.length < LEAST_HIDDEN && !text.slice(cut.length).trimEnd().includes('\n') ? text : cut;
}

interface LongTextProps {
  row: RowContext;
  path: string;
  text: string;
  /** It is a value's text, with its strings in quotes. */
  isValue?: boolean;
}

/** Long text starts cut, so that one entry cannot fill the panel. A search hit past the cut is shown after it. */
export function LongText({ row, path, text, isValue }: LongTextProps): VNode {
  const Text = isValue ? MarkedValue : Marked;
  const cut = clamp(text);
  if (cut === text) return <Text row={row} text={text} />;
  const textPath = `${path}/text`;
  const open = isOpen(row.item, textPath);
  const [start = 0, end = 0] = marksIn(row.store.filter.query, text)[0] ?? [];
  const aroundHit = end > cut.length ? ` ${text.slice(Math.max(0, start - AROUND_HIT), end + AROUND_HIT)}…` : '';
  return (
    <>
      <Text row={row} text={open ? text : `${cut}…${aroundHit}`} />{' '}
      <Expander row={row} path={textPath} class="more">
        {open ? 'less' : `${number(text.length - cut.length)} more characters`}
      </Expander>
    </>
  );
}
