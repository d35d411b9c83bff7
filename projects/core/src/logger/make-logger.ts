import { checkString } from '../base/checks';
import { noop } from '../base/noop';
import type { Method } from '../model/call';
import { Rank, rankOf } from '../model/level';
import type { Fields, Logger, MethodName } from '../model/logger';
import { METHOD_NAMES } from '../model/methods';
import { withAddedMembers } from './added-members';
import { addedMember, decorate } from './decorate';
import { Gate } from './gate';
import type { Scope } from './host';
import { LogMethod, type MethodOwner } from './log-method';

/** Every logger starts as a copy of this, so that all have one shape, which engines are quick with. */
const BLANK_METHODS = /* @__PURE__ */ Object.fromEntries(
  /* @__PURE__ */ METHOD_NAMES.map((name) => [name, noop]),
) as Record<MethodName, Method>;

function childScope(parent: Scope, name: string, fields: Fields | undefined): Scope {
  checkString(name, 'context');
  return {
    ...parent,
    context: parent.context && name ? `${parent.context}:${name}` : parent.context || name,
    fields: fields ? [...parent.fields, fields] : parent.fields,
  };
}

/** Makes a logger below `parent`. */
export function makeLogger(parent: Scope, name = '', fields?: Fields): Logger {
  const scope = childScope(parent, name, fields);
  const gate = new Gate(scope);

  // Own, writable data properties are the one form that every spy library can replace.
  const logger: Logger = {
    ...BLANK_METHODS,
    context: scope.context,
    child: (child, more) => makeLogger(scope, child, more),
    with: (more) => makeLogger(scope, '', more),
    isEnabled(level) {
      const rank = rankOf(level);
      return rank < Rank.silent && gate.passes(rank);
    },
  };

  const owner: MethodOwner = { logger, scope, gate, decorate: (call) => decorate(scope, call, makeLogger) };
  for (const method of METHOD_NAMES) logger[method] = new LogMethod(owner, method).method;
  return withAddedMembers(logger, (member) => addedMember(scope, member, makeLogger));
}
