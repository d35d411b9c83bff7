import { running, within } from '../base/guard';
import { lastOf } from '../base/lists';
import { noop } from '../base/noop';
import type { Call, Method, Origin, Print } from '../model/call';
import type { Decorator, Fields, Logger } from '../model/logger';
import { joinPrints } from '../relay/relay';
import { canSkipFrames, stackBelow } from '../sites/caller';
import { applyDecorator } from './apply-decorator';
import { emit } from './emit';
import type { Scope } from './host';
import { recordsSite, recordsStack } from './record';

/** Passed in, because loggers are built on this file, and a `$delegate` is a logger. */
export type MakeLogger = (parent: Scope, name?: string, fields?: Fields) => Logger;

/** One call by the app, shared by all the `$delegate` calls that it leads to. */
interface Passage {
  readonly origin: Origin;
  /** Console calls that wait to be run from the caller's frame. */
  readonly prints: Print[];
  /** The hooks that were running when the call began. */
  readonly hooks: readonly unknown[];
  /** How often a `$delegate` has been called. */
  handovers: number;
}

/** A logger's outermost decorator, applied. */
interface Wrapper {
  readonly chain: readonly Decorator[];
  readonly delegate: Logger;
  methods?: Partial<Logger>;
}

const wrappers = /* @__PURE__ */ new WeakMap<Scope, Wrapper>();

/** The call whose decorators are running. */
let current: Passage | undefined;

/** A logger's decorators; the last is outermost. */
const chainOf = ({ host, decorators, isDelegate }: Scope): readonly Decorator[] => {
  if (isDelegate) return decorators;
  return decorators.length ? [...host.settings.decorators, ...decorators] : host.settings.decorators;
};

const isSameChain = (a: readonly Decorator[], b: readonly Decorator[]): boolean =>
  a === b || (a.length === b.length && a.every((decorator, at) => decorator === b[at]));

function wrapperFor(scope: Scope, chain: readonly Decorator[], makeLogger: MakeLogger): Wrapper {
  const known = wrappers.get(scope);
  // Decorators may hold state, so only a change to the chain runs them again.
  if (known && isSameChain(known.chain, chain)) return known;

  const outermost = lastOf(chain) as Decorator;
  const delegate = makeLogger({ ...scope, decorators: chain.slice(0, -1), isDelegate: true });
  const wrapper: Wrapper = { chain, delegate };
  // Stored first: what a decorator logs while it is being set up passes through.
  wrappers.set(scope, wrapper);
  wrapper.methods = scope.host.guard(delegate, () => applyDecorator(outermost, delegate));
  return wrapper;
}

/** What the logger's decorators add under a name that it lacks. */
export function addedMember(scope: Scope, name: string, makeLogger: MakeLogger): unknown {
  const chain = chainOf(scope);
  if (!chain.length) return undefined;
  const { delegate, methods = {} } = wrapperFor(scope, chain, makeLogger);
  return scope.host.guard(methods, () => Reflect.get(methods, name)) ?? Reflect.get(delegate, name);
}

function finish(scope: Scope, { method, args }: Call, { origin, prints }: Passage): void {
  const { settings } = scope.host;
  const needsStack = recordsStack(settings, method) || (recordsSite(settings, method) && origin.site === undefined);
  // A decorator has raised the level. This stack starts in `prepare`, as one that was made there does.
  if (needsStack && canSkipFrames) origin.error ??= stackBelow(startPassage);
  const print = emit(scope, { method, args, origin });
  if (print !== noop) prints.push(print);
}

/** Gives a call to the logger's outermost decorator or, inside the last one, to `emit`. */
function step(scope: Scope, call: Call, passage: Passage, makeLogger: MakeLogger): void {
  const chain = chainOf(scope);
  if (!chain.length) return finish(scope, call, passage);

  const { method, args } = call;
  const { delegate, methods } = wrapperFor(scope, chain, makeLogger);
  const handoversBefore = passage.handovers;
  const passOn = (): void => (delegate[method] as Method)(...args);
  const callDecorator = (): unknown => Reflect.apply(methods?.[method] ?? passOn, methods, args);
  // If the decorator fails, the message gets out even so, unless the decorator has handed it on during the call.
  const recover = (): unknown => passage.handovers === handoversBefore && passOn();
  scope.host.guard(lastOf(chain), callDecorator, recover);
}

/** Whether a call on this logger hands on one that is under way. A `$delegate` may also be called later, from a timer say. */
export const isInPassage = (scope: Scope): boolean => !!current && !!scope.isDelegate;

/** Takes a call on a `$delegate`. What it prints waits for the end of the passage. */
export function handOver(scope: Scope, call: Call, makeLogger: MakeLogger): Print {
  const passage = current as Passage;
  passage.handovers++;
  const { site, callers } = call.origin;
  if (site !== undefined) Object.assign(passage.origin, { site, callers });
  // Handing a call on is not logging from inside the decorator, so one may stand twice in a chain.
  within(passage.hooks, () => step(scope, call, passage, makeLogger));
  return noop;
}

/** Sends a call through a logger's decorators, and returns all that they print as one console call. Only for `prepare`. */
export function startPassage(scope: Scope, call: Call, makeLogger: MakeLogger): Print {
  const outer = current;
  const passage: Passage = { origin: call.origin, prints: [], hooks: running, handovers: 0 };
  current = passage;
  try {
    step(scope, call, passage, makeLogger);
  } finally {
    current = outer;
  }
  return joinPrints(passage.prints);
}
