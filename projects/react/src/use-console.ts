import { useContext, useMemo } from 'react';
import type { Fields, Logger } from 'trueline';
import { useEarlySites } from './early-sites';
import { loggerIn, ScopeContext } from './scope';
import { fieldsFrom, useLatest } from './use-latest';

/** A component's logger. It needs no provider, never causes a render, and changes only with its context. */
export function useConsole(context = '', fields?: Fields): Logger {
  const scope = useContext(ScopeContext);
  useEarlySites(scope.hub);
  const latest = useLatest(fields);
  return useMemo(() => loggerIn(scope).child(context, fieldsFrom(latest)), [scope, context, latest]);
}
