// Hides the overlay's events from the page, where they would close a dialog or trigger its focus trap. The page may use
// capturing listeners, so each event is stopped at the window. The overlay gets a copy that stays in its shadow root.
import type { Shell } from '../contract';

const FOCUS_EVENTS = ['focus', 'blur', 'focusin', 'focusout'];
const DRAG_EVENTS = ['pointermove', 'pointerup', 'mouseup'];
const KEY_EVENTS = ['keydown', 'keypress', 'keyup'];
const TAP_EVENTS = ['pointerdown', 'mousedown', 'touchstart', 'touchend', 'click'];

/** Our listeners for these are passive, so that they never slow the page's own scrolling. */
const SCROLLS = /^(wheel|touch(start|move))$/;

/** A plain `Event`, because Firefox lets a KeyboardEvent out of a shadow root and a MouseEvent would click again. */
function copyOf(event: Event, names: readonly string[]): Event {
  const parts = names.map((name) => [name, Reflect.get(event, name)]);
  return Object.assign(new Event(event.type, { bubbles: event.bubbles, cancelable: true }), Object.fromEntries(parts));
}

export function isolateEvents(root: ShadowRoot, shell: Shell, signal: AbortSignal): void {
  /** A drag that began in the page still belongs to the page while it crosses the overlay. */
  let isPageDrag = false;
  /** Keys that went down in the page, such as the hotkey. The page must get their `keyup`, or they would seem held. */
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
      if (!SCROLLS.test(type) && !path[0]?.dispatchEvent(copyOf(event, shell.eventParts))) event.preventDefault();
    } else if (FOCUS_EVENTS.includes(type)) shell.onPageFocus?.(event as FocusEvent);
  }

  function isolate(types: readonly string[]): void {
    for (const type of types) addEventListener(type, onEvent, { capture: true, signal, passive: SCROLLS.test(type) });
  }

  // Registered now, so that they run before the listeners of any dialog that opens later.
  isolate([...FOCUS_EVENTS, ...KEY_EVENTS, ...TAP_EVENTS, ...DRAG_EVENTS]);
  shell.isolate = isolate;
}
