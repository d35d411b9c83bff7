// What `light-dark()` and container queries would do, which the oldest browsers that we support lack.
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Prefs } from '../model/prefs';

/** Below this width, in pixels, a row takes two lines. */
const NARROW = 640;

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

export function useNarrow(element: RefObject<HTMLElement | null>): boolean {
  const [isNarrow, setNarrow] = useState(innerWidth < NARROW);
  useLayoutEffect(() => {
    if (!globalThis.ResizeObserver) return undefined;
    const panel = element.current as HTMLElement;
    const observer = new ResizeObserver(() => setNarrow(panel.clientWidth < NARROW));
    observer.observe(panel);
    return () => observer.disconnect();
  }, [element]);
  return isNarrow;
}
