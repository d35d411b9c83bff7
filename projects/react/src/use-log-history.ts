import { useEffect, useMemo, useSyncExternalStore } from 'react';
import { watchHistory, type Entry } from 'trueline';
import { useHub } from './scope';

/** The history on the server and during hydration. This way the two agree, and no request sees another's entries. */
const NONE: readonly Entry[] = [];

/**
 * Returns the entries that match `query`, oldest first. A burst of entries causes one render. `query` is in the [filter
 * language](../filter-language.md), and a malformed one throws.
 *
 * @example
 * ```tsx
 * import { useLogHistory } from 'trueline/react';
 *
 * const ErrorCount = () => <span>{useLogHistory('level:>=error').length}</span>;
 * ```
 */
export function useLogHistory(query = ''): readonly Entry[] {
  const hub = useHub();
  const view = useMemo(() => watchHistory(hub, query), [hub, query]);
  useEffect(view.rendered);
  return useSyncExternalStore(view.subscribe, view.get, () => NONE);
}
