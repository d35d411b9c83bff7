// The page must not take what is done in the overlay for its own: a dialog would close, or pull the focus back. Its
// listeners may capture, so each event ends at the window. Our own handlers get a copy that stays in the shadow root.
import type { Shell } from '../contract';

const FOCUS_EVENTS = ['focus', 'blur', 'focusin', 'focusout'];
const DRAG_EVENTS = ['pointermove', 'pointerup', 'mouseup'];
const KEY_EVENTS = ['keydown', 'keypress', 'keyup'];
const TAP_EVENTS = ['pointerdown', 'mousedown', 'touchstart', 'touchend', 'click'];

/** Our listeners for these are passive, so that they never slow the page's own scrolling. */
const SCROLLS = /^(wheel|touch(start|move))$/;

const COPIED_PARTS = 'key altKey ctrlKey metaKey isComposing x y buttons pointerId pointerType detail dataTransfer';

/** A plain `Event`: Firefox lets a KeyboardEvent out of any shadow root, and a MouseEvent would click again. */
function copyOf(event: Event): Event {
  const parts = COPIED_PARTS.split(' ').map((name) => [name, Reflect.get(event, name)]);
  return Object.assign(new Event(event.type, { bubbles: event.bubbles, cancelable: true }), Object.fromEntries(parts));
}

export function sealEvents(root: ShadowRoot, shell: Shell, signal: AbortSignal): void {
  /** A drag that began in the page stays the page's while it crosses us. */
  let isPageDrag = false;
  /** So does a key that went down there, such as the hotkey. Or the page would take it for held from then on. */
  const pageKeys = new Set<string>();

  function onEvent(event: Event): void {
    const { type, code } = event as KeyboardEvent;
    const path = event.composedPath();
    const isInside = path.includes(root);
    if (type === 'pointerdown') isPageDrag = !isInside;
    if (isPageDrag && DRAG_EVENTS.includes(type)) return;
    if (type === 'keydown' && !isInside) pageKeys.add(code);
    if (type === 'keyup' && pageKeys.delete(code)) return;
    if (isInside) {
      event.stopImmediatePropagation();
      if (!SCROLLS.test(type) && !path[0]?.dispatchEvent(copyOf(event))) event.preventDefault();
    } else if (FOCUS_EVENTS.includes(type)) shell.onPageFocus?.(event as FocusEvent);
  }

  function seal(types: readonly string[]): void {
    for (const type of types) addEventListener(type, onEvent, { capture: true, signal, passive: SCROLLS.test(type) });
  }

  // These now, to come before the listeners of a dialog that opens later.
  seal([...FOCUS_EVENTS, ...KEY_EVENTS, ...TAP_EVENTS, ...DRAG_EVENTS]);
  shell.seal = seal;
}
