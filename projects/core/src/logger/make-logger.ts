import { noop } from '../base/noop';
import type { Method } from '../model/call';
import { Rank, rankOf } from '../model/level';
import type { Fields, Logger, MethodName } from '../model/logger';
import { METHOD_NAMES } from '../model/methods';
import { withAddedMembers } from './added-members';
import { addedMember, type MakeLogger } from './decorate';
import { Gate } from './gate';
import { childScope, type LoggerScope } from './host';
import { LogMethod, type MethodOwner } from './log-method';

/** Every logger starts as a copy of this. Engines are faster when objects have the same shape. */
const BLANK_METHODS = /* @__PURE__ */ Object.fromEntries(
  /* @__PURE__ */ METHOD_NAMES.map((name) => [name, noop]),
) as Record<MethodName, Method>;

/** The members of a logger that do not log. */
export const controlsOf = (scope: LoggerScope, gate: Gate, make: MakeLogger): Omit<Logger, MethodName> => ({
  context: scope.context,
  child: (name, fields) => make(scope, name, fields),
  with: (fields) => make(scope, '', fields),
  isEnabled(level) {
    const rank = rankOf(level);
    return rank < Rank.silent && gate.passes(rank);
  },
});

/** Makes a child logger of `parent`. */
export function makeLogger(parent: LoggerScope, name = '', fields?: Fields): Logger {
  const scope = childScope(parent, name, fields);
  const gate = new Gate(scope);

  // The methods are own, writable properties, because every spy library can replace those.
  const logger: Logger = { ...BLANK_METHODS, ...controlsOf(scope, gate, makeLogger) };
  const owner: MethodOwner = { logger, scope, gate, makeLogger };
  for (const method of METHOD_NAMES) logger[method] = new LogMethod(owner, method).method;
  return withAddedMembers(logger, (member) => addedMember(scope, member, makeLogger));
}
