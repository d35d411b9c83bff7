import type { RefObject } from 'preact';
import { useEffect } from 'preact/hooks';
import { observeSize } from './observe-size';

/**
 * Lets the page scroll further by the panel's height, so that the panel never hides the page's end. It adds an empty,
 * absolutely positioned box, which leaves the page's layout unchanged.
 */
export function useRoomBelowPage(panel: RefObject<HTMLElement | null>, isWanted: boolean): void {
  useEffect(() => {
    const element = panel.current;
    if (!isWanted || !element || !globalThis.ResizeObserver) return undefined;
    const root = element.getRootNode() as ShadowRoot;
    const page = document.scrollingElement ?? document.documentElement;
    const room = root.appendChild(document.createElement('i'));

    function fit(): void {
      const { scrollTop } = page;
      room.style.cssText = 'display:none';
      // If the overlay is inside a dialog, the box would lengthen the dialog instead.
      if (root.host.parentNode !== document.body) return;
      const end = page.scrollHeight;
      const { height } = (element as HTMLElement).getBoundingClientRect();
      room.style.cssText = `position:absolute;top:0;width:1px;height:${height}px;pointer-events:none`;
      room.style.top = `${end - room.getBoundingClientRect().top - page.scrollTop}px`;
      // Measuring without the room may have scrolled the page back.
      if (page.scrollTop !== scrollTop) page.scrollTo({ top: scrollTop, behavior: 'instant' });
    }

    // The root element stays when a library such as Turbo replaces the body.
    const observed = [element, document.documentElement, document.body, ...document.body.children];
    const stopObserving = observeSize(observed, fit);
    return () => {
      stopObserving();
      room.remove();
    };
  }, [panel, isWanted]);
}
