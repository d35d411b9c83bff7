import { useEffect, useMemo, useSyncExternalStore } from 'react';
import { watchHistory, type Entry } from 'trueline';
import { useHub } from './scope';

/** The history on the server and during hydration. This way the two agree, and no request sees another's entries. */
const NONE: readonly Entry[] = [];

/** The entries that match `query`, oldest first. A burst renders once. Throws if the query is malformed. */
export function useLogHistory(query = ''): readonly Entry[] {
  const hub = useHub();
  const view = useMemo(() => watchHistory(hub, query), [hub, query]);
  useEffect(view.rendered);
  return useSyncExternalStore(view.subscribe, view.get, () => NONE);
}
