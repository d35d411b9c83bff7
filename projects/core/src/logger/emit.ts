import { noop } from '../base/noop';
import type { Call, Print } from '../model/call';
import { METHODS, rankOfMethod } from '../model/methods';
import type { ConsoleMessage } from '../output/output';
import type { LoggerScope } from './host';
import { labelIn, withContextInLabel } from './measures';
import { record } from './record';

/** The last step of every logging call: records it, and returns its console call. */
export function emit(scope: LoggerScope, call: Call): Print {
  const { settings } = scope.host;
  const mayPrint = !scope.isQuiet && !call.origin.skipsOutputs && rankOfMethod(call.method) >= settings.printRank;
  const message = recordCall(scope, call, mayPrint);
  return message ? settings.render(message) : noop;
}

/** Updates groups, counters and timers, and records the call's entry if it has one. Returns the message to print. */
export function recordCall(scope: LoggerScope, call: Call, mayPrint: boolean): ConsoleMessage | undefined {
  const { groups, settings } = scope.host;
  const { method, args } = call;

  switch (METHODS[method].role) {
    case 'assertion':
      // The condition is not part of the message.
      return recordMessage(scope, { ...call, args: args.slice(1) }, mayPrint);

    case 'groupStart': {
      const entry = record(scope, call);
      if (entry) groups.start(mayPrint);
      else groups.startUnrecorded(false);
      return entry && mayPrint ? { method, args, entry } : undefined;
    }

    case 'groupEnd':
      // The console's groups must stay balanced, even if the level has changed since the group began.
      return groups.end() ? { method, args } : undefined;

    case 'counter':
    case 'timer': {
      const reading = settings.recorder?.takeReading(scope, call);
      const rest = method === 'timeLog' || method === 'timeEnd' ? args.slice(1) : [];
      const entry = reading ? record(scope, { ...call, args: [labelIn(args), ...rest] }, `: ${reading}`) : undefined;
      const isMuted = reading && !entry;
      return mayPrint && !isMuted ? { method, args: withContextInLabel(args, scope.context), entry } : undefined;
    }

    default:
      return recordMessage(scope, call, mayPrint);
  }
}

function recordMessage(scope: LoggerScope, call: Call, mayPrint: boolean): ConsoleMessage | undefined {
  const entry = record(scope, call);
  return entry && mayPrint ? { method: call.method, args: call.args, entry } : undefined;
}
