import { hooks, within } from '../base/guard';
import { lastOf } from '../base/lists';
import { noop } from '../base/noop';
import type { Call, Method, Origin, Print } from '../model/call';
import type { Decorator, Fields, Logger } from '../model/logger';
import { joinPrints } from '../relay/relay';
import { canSkipFrames, stackBelow } from '../sites/caller';
import { applyDecorator } from './apply-decorator';
import { emit } from './emit';
import type { LoggerScope } from './host';
import { recordsSite, recordsStack } from './recorder';

/** This is passed in to avoid a circular import: loggers use this file, and a `$delegate` is a logger. */
export type MakeLogger = (parent: LoggerScope, name?: string, fields?: Fields) => Logger;

/** One call by the app on its way through the decorators. All the `$delegate` calls that it causes share this. */
interface DecoratorChain {
  readonly origin: Origin;
  /** Console calls that wait to be run from the caller's frame. */
  readonly prints: Print[];
  /** The hooks that were running when the call began. */
  readonly hooks: readonly unknown[];
  /** How often a `$delegate` has been called. */
  delegateCalls: number;
}

/** The result of applying a logger's outermost decorator. */
interface AppliedDecorator {
  readonly decorators: readonly Decorator[];
  readonly delegate: Logger;
  methods?: Partial<Logger>;
}

const appliedDecorators = /* @__PURE__ */ new WeakMap<LoggerScope, AppliedDecorator>();

/** The call whose decorators are running. */
let current: DecoratorChain | undefined;

/** A logger's decorators; the last is outermost. */
const decoratorsOf = ({ host, decorators, isDelegate }: LoggerScope): readonly Decorator[] => {
  if (isDelegate) return decorators;
  return decorators.length ? [...host.settings.decorators, ...decorators] : host.settings.decorators;
};

const isSameList = (a: readonly Decorator[], b: readonly Decorator[]): boolean =>
  a === b || (a.length === b.length && a.every((decorator, at) => decorator === b[at]));

function applyOutermost(
  scope: LoggerScope,
  decorators: readonly Decorator[],
  makeLogger: MakeLogger,
): AppliedDecorator {
  const known = appliedDecorators.get(scope);
  // Decorators may hold state, so only a change to the list runs them again.
  if (known && isSameList(known.decorators, decorators)) return known;

  const outermost = lastOf(decorators) as Decorator;
  const delegate = makeLogger({ ...scope, decorators: decorators.slice(0, -1), isDelegate: true });
  const applied: AppliedDecorator = { decorators, delegate };
  // It is stored first, so that whatever the decorator logs during its own set-up skips the decorator.
  appliedDecorators.set(scope, applied);
  applied.methods = scope.host.guard(delegate, () => applyDecorator(outermost, delegate));
  return applied;
}

/** Returns the member that a decorator has added under `name`, if any. */
export function addedMember(scope: LoggerScope, name: string, makeLogger: MakeLogger): unknown {
  const decorators = decoratorsOf(scope);
  if (!decorators.length) return undefined;
  const { delegate, methods = {} } = applyOutermost(scope, decorators, makeLogger);
  return scope.host.guard(methods, () => Reflect.get(methods, name)) ?? Reflect.get(delegate, name);
}

function finish(scope: LoggerScope, call: Call, { origin, prints }: DecoratorChain): void {
  const { settings } = scope.host;
  const { method, args } = call;
  const needsStack = recordsStack(settings, method) || (recordsSite(settings, method) && origin.site === undefined);
  // A decorator has raised the level, so the call needs a stack after all. It must start at `prepare`, like any other.
  if (needsStack && canSkipFrames) origin.error ??= stackBelow(runDecorators);
  // A decorator may have changed this call to a level that only the debug tools record.
  const print = emit(scope, {
    method,
    args,
    origin: call.origin.skipsOutputs ? { ...origin, skipsOutputs: true } : origin,
  });
  if (print !== noop) prints.push(print);
}

/** Passes a call to the logger's outermost decorator, or to `emit` if no decorator is left. */
function step(scope: LoggerScope, call: Call, chain: DecoratorChain, makeLogger: MakeLogger): void {
  const decorators = decoratorsOf(scope);
  if (!decorators.length) return finish(scope, call, chain);

  const { method, args } = call;
  const { delegate, methods } = applyOutermost(scope, decorators, makeLogger);
  const callsBefore = chain.delegateCalls;
  const passOn = (): void => (delegate[method] as Method)(...args);
  const callDecorator = (): unknown => Reflect.apply(methods?.[method] ?? passOn, methods, args);
  // If the decorator fails before it has called `$delegate`, the message is passed on for it.
  const recover = (): unknown => chain.delegateCalls === callsBefore && passOn();
  scope.host.guard(lastOf(decorators), callDecorator, recover);
}

/** Whether this call continues one that is being decorated. A `$delegate` can also be called later, as from a timer. */
export const isInDecoratorChain = (scope: LoggerScope): boolean => !!current && !!scope.isDelegate;

/** Handles a call on a `$delegate`. Its console output waits until all decorators have returned. */
export function continueChain(scope: LoggerScope, call: Call, makeLogger: MakeLogger): Print {
  const chain = current as DecoratorChain;
  chain.delegateCalls++;
  const { site, callers } = call.origin;
  if (site !== undefined) Object.assign(chain.origin, { site, callers });
  // The decorator does not count as running here, so the same decorator can be in the list twice.
  within(chain.hooks, () => step(scope, call, chain, makeLogger));
  return noop;
}

/** Runs a call through a logger's decorators, and joins what they print into one console call. Only `prepare` calls it. */
export function runDecorators(scope: LoggerScope, call: Call, makeLogger: MakeLogger): Print {
  const outer = current;
  const chain: DecoratorChain = { origin: call.origin, prints: [], hooks: hooks.running, delegateCalls: 0 };
  current = chain;
  try {
    step(scope, call, chain, makeLogger);
  } finally {
    current = outer;
  }
  return joinPrints(chain.prints);
}
