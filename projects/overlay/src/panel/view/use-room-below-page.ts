import type { RefObject } from 'preact';
import { useEffect } from 'preact/hooks';
import { observeSize } from './observe-size';

/**
 * Lets the page scroll on by the panel's height, so that its last button can be reached. The room is an empty box past
 * the page's end, out of the flow, so the page's own layout stays as it is.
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
      // Inside a dialog, the room would be the dialog's.
      if (root.host.parentNode !== document.body) return;
      const end = page.scrollHeight;
      const { height } = (element as HTMLElement).getBoundingClientRect();
      room.style.cssText = `position:absolute;top:0;width:1px;height:${height}px;pointer-events:none`;
      room.style.top = `${end - room.getBoundingClientRect().top - page.scrollTop}px`;
      // Measuring without the room may have scrolled the page back.
      if (page.scrollTop !== scrollTop) page.scrollTo({ top: scrollTop, behavior: 'instant' });
    }

    const stopObserving = observeSize([element, document.body, ...document.body.children], fit);
    return () => {
      stopObserving();
      room.remove();
    };
  }, [panel, isWanted]);
}
