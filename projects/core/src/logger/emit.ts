import { noop } from '../base/noop';
import type { Call, Print } from '../model/call';
import { METHODS, rankOfMethod } from '../model/methods';
import type { ConsoleMessage } from '../output/output';
import type { Scope } from './host';
import { labelIn, withContextInLabel } from './measures';
import { record } from './record';

/** The end of every call on a logger: records it, and returns its console call. */
export function emit(scope: Scope, call: Call): Print {
  const { settings } = scope.host;
  const mayPrint = !scope.isQuiet && rankOfMethod(call.method) >= settings.printRank;
  const message = recordCall(scope, call, mayPrint);
  return message ? settings.render(message) : noop;
}

/** Does what a call's method is for, and records its entry if it has one. Returns what is to be printed, if anything. */
export function recordCall(scope: Scope, call: Call, mayPrint: boolean): ConsoleMessage | undefined {
  const { groups, measures } = scope.host;
  const { method, args } = call;

  switch (METHODS[method].role) {
    case 'assertion':
      // The condition has done its job.
      return recordMessage(scope, { ...call, args: args.slice(1) }, mayPrint);

    case 'groupStart': {
      const entry = record(scope, call);
      if (entry) groups.start(mayPrint);
      else groups.startUnrecorded(false);
      return entry && mayPrint ? { method, args, entry } : undefined;
    }

    case 'groupEnd':
      // Whatever the levels are by now, the console's groups must stay balanced.
      return groups.end() ? { method, args } : undefined;

    case 'counter':
    case 'timer': {
      const reading = measures.take(call, scope.context);
      const rest = method === 'timeLog' || method === 'timeEnd' ? args.slice(1) : [];
      const entry = reading ? record(scope, { ...call, args: [labelIn(args), ...rest] }, `: ${reading}`) : undefined;
      const isMuted = reading && !entry;
      return mayPrint && !isMuted ? { method, args: withContextInLabel(args, scope.context), entry } : undefined;
    }

    default:
      return recordMessage(scope, call, mayPrint);
  }
}

function recordMessage(scope: Scope, call: Call, mayPrint: boolean): ConsoleMessage | undefined {
  const entry = record(scope, call);
  return entry && mayPrint ? { method: call.method, args: call.args, entry } : undefined;
}
