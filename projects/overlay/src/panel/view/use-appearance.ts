// These hooks replace `light-dark()` and container queries, which the oldest supported browsers lack.
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Prefs } from '../model/prefs';
import { observeSize } from './observe-size';

/** Below this width, in pixels, a row takes two lines. */
const NARROW = 640;
/** Below this screen height, in pixels, the bars shrink to leave more room for the list. */
const SHORT = 500;

export function useDark(theme: Prefs['theme']): boolean {
  const query = useMemo(() => globalThis.matchMedia?.('(prefers-color-scheme: dark)'), []);
  const [, redraw] = useState({});
  useLayoutEffect(() => {
    const onChange = (): void => redraw({});
    query?.addEventListener?.('change', onChange);
    return () => query?.removeEventListener?.('change', onChange);
  }, [query]);
  return theme === 'auto' ? !!query?.matches : theme === 'dark';
}

export interface PanelSize {
  readonly isNarrow: boolean;
  readonly isShort: boolean;
}

export function usePanelSize(panel: RefObject<HTMLElement | null>, layer: HTMLElement): PanelSize {
  // A first guess from the styles, since measuring would force a layout.
  const [isNarrow, setNarrow] = useState((parseFloat(layer.style.width) || innerWidth) < NARROW);
  const [isShort, setShort] = useState((parseFloat(layer.style.height) || innerHeight) < SHORT);
  useLayoutEffect(() => {
    if (!globalThis.ResizeObserver) return undefined;
    const element = panel.current as HTMLElement;
    return observeSize([element, layer], () => {
      setNarrow(element.clientWidth < NARROW);
      setShort(layer.clientHeight < SHORT);
    });
  }, [panel, layer]);
  return { isNarrow, isShort };
}
