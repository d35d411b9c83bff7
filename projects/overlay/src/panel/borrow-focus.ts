// A dialog pulls the focus back as soon as it hears that it has left. So the page is not told while the panel has it.

/** Returns the listener for the page's own focus events. */
export function borrowFocus(host: Element): (event: FocusEvent) => void {
  /** The page's element that the focus came from. As far as the page knows, it still has it. */
  let lender: EventTarget | undefined;
  /** The lender, once the focus is back with it. */
  let repaid: EventTarget | undefined;

  /** The focus has gone to another element of the page, so the lender has lost it after all. */
  function tellLender(): void {
    const element = lender;
    lender = undefined;
    element?.dispatchEvent(new FocusEvent('blur', { composed: true }));
    element?.dispatchEvent(new FocusEvent('focusout', { composed: true, bubbles: true }));
  }

  function onLeave(event: FocusEvent, target: EventTarget | undefined): void {
    repaid = undefined;
    if (event.relatedTarget !== host) return;
    lender = target;
    event.stopImmediatePropagation();
  }

  function onEnter(event: FocusEvent, target: EventTarget | undefined): void {
    if (target === lender) {
      repaid = lender;
      lender = undefined;
    }
    if (target === repaid) event.stopImmediatePropagation();
    else if (target !== window) tellLender();
  }

  return (event) => {
    const isLeaving = event.type === 'blur' || event.type === 'focusout';
    (isLeaving ? onLeave : onEnter)(event, event.composedPath()[0]);
  };
}
