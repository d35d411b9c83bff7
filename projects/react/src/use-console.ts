import { useContext, useMemo } from 'react';
import type { Fields, Logger } from 'trueline';
import { useEarlySites } from './early-sites';
import { loggerIn, ScopeContext, type ProviderScope } from './scope';
import { fieldsFrom, Latest, useUpdateLatest } from './use-latest';

/** A logger and its latest fields. They share one object and one hook, to save memory in long lists. */
class ComponentLogger extends Latest<Fields | undefined> {
  readonly logger: Logger;

  constructor(scope: ProviderScope, context: string, fields: Fields | undefined) {
    super(fields);
    this.logger = loggerIn(scope).child(context, fieldsFrom(this));
  }
}

/**
 * Returns a logger for a component. It needs no provider and never causes a render. It is the same object on each
 * render, until its context changes.
 *
 * @example
 * ```tsx
 * import { useConsole } from 'trueline/react';
 *
 * function Cart() {
 *   const log = useConsole('Cart');
 *   return <button onClick={() => log.info('added %s', 'tea')}>Add</button>;
 * }
 * ```
 */
export function useConsole(context = '', fields?: Fields): Logger {
  const scope = useContext(ScopeContext);
  useEarlySites(scope.hub);
  const held = useMemo(() => new ComponentLogger(scope, context, fields), [scope, context]);
  useUpdateLatest(held, fields);
  return held.logger;
}
