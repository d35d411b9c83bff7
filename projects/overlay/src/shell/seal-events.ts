// The page must not take what is done in the overlay for its own: a dialog would close, or pull the focus back. Its
// listeners may capture, so each event ends at the window. Our own handlers get a copy that stays in the shadow root.

const FOCUS_EVENTS = ['focus', 'blur', 'focusin', 'focusout'];
const DRAG_EVENTS = ['pointermove', 'pointerup', 'mouseup'];
const OTHER_EVENTS = [
  ...['keydown', 'keypress', 'keyup', 'input', 'copy', 'paste', 'dragover', 'drop'],
  ...['click', 'dblclick', 'contextmenu', 'mousedown', 'touchend', 'pointerdown', 'pointercancel'],
];

/** A scroll lock cancels these. Our listeners are passive, so that they never slow the page's own scrolling. */
const SCROLL_EVENTS = ['wheel', 'touchstart', 'touchmove'];

const COPIED_PARTS = 'key altKey ctrlKey metaKey isComposing x y buttons pointerId pointerType detail dataTransfer';

/** A plain `Event`: Firefox lets a KeyboardEvent out of any shadow root, and a MouseEvent would click again. */
function copyOf(event: Event): Event {
  const parts = COPIED_PARTS.split(' ').map((name) => [name, Reflect.get(event, name)]);
  return Object.assign(new Event(event.type, { bubbles: event.bubbles, cancelable: true }), Object.fromEntries(parts));
}

/** `onPageFocus` is the first to get the page's own focus events. */
export function sealEvents(root: ShadowRoot, signal: AbortSignal, onPageFocus: (event: FocusEvent) => void): void {
  /** A drag that began in the page stays the page's while it crosses us. */
  let isPageDrag = false;

  function onEvent(event: Event): void {
    const { type } = event;
    const path = event.composedPath();
    const isInside = path.includes(root);
    if (type === 'pointerdown') isPageDrag = !isInside;
    if (isPageDrag && DRAG_EVENTS.includes(type)) return;
    if (isInside) {
      event.stopImmediatePropagation();
      if (!SCROLL_EVENTS.includes(type) && !path[0]?.dispatchEvent(copyOf(event))) event.preventDefault();
    } else if (FOCUS_EVENTS.includes(type)) onPageFocus(event as FocusEvent);
  }

  for (const type of [...FOCUS_EVENTS, ...DRAG_EVENTS, ...SCROLL_EVENTS, ...OTHER_EVENTS])
    addEventListener(type, onEvent, { capture: true, signal, passive: SCROLL_EVENTS.includes(type) });
}
