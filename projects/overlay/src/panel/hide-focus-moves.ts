// Hides focus moves to and from the panel, because a dialog's focus trap would take the focus straight back.

/** Returns the listener for the page's own focus events. */
export function hideFocusMoves(host: Element): (event: FocusEvent) => void {
  /** The element that had the focus before the panel. The page believes that it still has it. */
  let previous: EventTarget | undefined;
  /** That same element, once the focus has returned to it. */
  let refocused: EventTarget | undefined;

  /** Sends the events that were held back. Called when the focus goes to a different element of the page. */
  function sendBlur(): void {
    const element = previous;
    previous = undefined;
    element?.dispatchEvent(new FocusEvent('blur', { composed: true }));
    element?.dispatchEvent(new FocusEvent('focusout', { composed: true, bubbles: true }));
  }

  function onLeave(event: FocusEvent, target: EventTarget | undefined): void {
    refocused = undefined;
    if (event.relatedTarget !== host) return;
    previous = target;
    event.stopImmediatePropagation();
  }

  function onEnter(event: FocusEvent, target: EventTarget | undefined): void {
    if (target === previous) {
      refocused = previous;
      previous = undefined;
    }
    if (target === refocused) event.stopImmediatePropagation();
    else if (target !== window) sendBlur();
  }

  return (event) => {
    const isLeaving = event.type === 'blur' || event.type === 'focusout';
    (isLeaving ? onLeave : onEnter)(event, event.composedPath()[0]);
  };
}
