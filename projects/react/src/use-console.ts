import { useContext, useMemo } from 'react';
import type { Fields, Logger } from 'trueline';
import { useEarlySites } from './early-sites';
import { loggerIn, ScopeContext, type Scope } from './scope';
import { fieldsFrom, Latest, useFollowing } from './use-latest';

/** A logger with the fields that it follows. One object and one hook, since a long list has one in each row. */
class HeldLogger extends Latest<Fields | undefined> {
  readonly logger: Logger;

  constructor(scope: Scope, context: string, fields: Fields | undefined) {
    super(fields);
    this.logger = loggerIn(scope).child(context, fieldsFrom(this));
  }
}

/** A component's logger. It needs no provider, never causes a render, and changes only with its context. */
export function useConsole(context = '', fields?: Fields): Logger {
  const scope = useContext(ScopeContext);
  useEarlySites(scope.hub);
  const held = useMemo(() => new HeldLogger(scope, context, fields), [scope, context]);
  useFollowing(held, fields);
  return held.logger;
}
