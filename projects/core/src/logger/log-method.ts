import { output } from '#output';
import { warnOfFault } from '../base/guard';
import { noop } from '../base/noop';
import type { Call, Method, Origin, Print } from '../model/call';
import { Rank } from '../model/level';
import type { Logger, MethodName } from '../model/logger';
import { consoleMethodOf, METHODS, rankOfMethod } from '../model/methods';
import { distanceToCaller, Relay, type Entrance } from '../relay/relay';
import { canSkipFrames } from '../sites/caller';
import { continueChain, isInDecoratorChain, runDecorators, type MakeLogger } from './decorate';
import { emit } from './emit';
import type { Gate } from './gate';
import type { LoggerScope, Recorder } from './host';
import { keptCall } from './keep-line';
import { expandMarkers } from './marker';
import { recordsSite, recordsStack } from './recorder';

/** After this many disabled calls, a method is parked: see `skipped`. */
const PARK_AFTER = 3;

/** What the methods of one logger share. */
export interface MethodOwner {
  /** Absent for a logger whose methods cannot be replaced. Those are never parked. */
  readonly logger?: Logger;
  readonly scope: LoggerScope;
  readonly gate: Gate;
  readonly makeLogger: MakeLogger;
}

/** Sets a call's site without capturing a whole stack, if the engine can. Returns whether the call has a site. */
function findSite(origin: Origin, entrance: Entrance, recorder: Recorder): boolean {
  if (canSkipFrames) origin.site ??= recorder.siteBelow(entrance, distanceToCaller(entrance));
  return origin.site !== undefined;
}

/** One method of one logger. `log.warn(…)` arrives in `prepare`, and the relay then runs what that returns. */
export class LogMethod extends Relay {
  /** What the app calls. */
  readonly method = this.toMethod();
  readonly #owner: MethodOwner;
  readonly #name: MethodName;
  /** The rank that `isOn` checks. */
  readonly #rank: number;
  #skips = 0;
  #plainMethod?: Method;

  constructor(owner: MethodOwner, name: MethodName) {
    super();
    this.#owner = owner;
    this.#name = name;
    // Group calls pass at any level, so that groups stay balanced when the level changes inside one.
    const { role } = METHODS[name];
    this.#rank = role === 'groupStart' || role === 'groupEnd' ? Rank.silent : rankOfMethod(name);
  }

  isOn(): boolean {
    return this.#owner.gate.passes(this.#rank);
  }

  override canKeepLine(): boolean {
    return output.canKeepLine(consoleMethodOf(this.#name));
  }

  prepare(given: unknown[], entrance: Entrance): Print {
    const { scope, gate, makeLogger } = this.#owner;
    const { settings, groups, guard } = scope.host;
    const method = this.#name;
    const { role } = METHODS[method];

    if (role === 'assertion' && given[0]) return noop;
    if (role === 'groupStart' && !gate.passes(rankOfMethod(method))) {
      groups.startUnrecorded(false);
      return noop;
    }

    try {
      const origin: Origin = { skipsOutputs: gate.isBelowLevel(rankOfMethod(method)) };
      const call: Call = { method, args: expandMarkers(given, origin, guard), origin };
      if (isInDecoratorChain(scope)) return continueChain(scope, call, makeLogger);

      const isDecorated = scope.isDelegate || scope.decorators.length > 0 || settings.decorators.length > 0;
      const kept = keptCall();
      const { recorder } = settings;
      // A decorator may raise the level. If the engine cannot skip frames, it is too late to find the caller then.
      const mayNeedSite = recordsSite(settings, method) || (isDecorated && !canSkipFrames);
      if (kept) origin.error = kept.error;
      else if (recorder && (recordsStack(settings, method) || (mayNeedSite && !findSite(origin, entrance, recorder)))) {
        // The error must be created in this function, because the caller's frame is found by counting frames.
        origin.error = Error();
      }
      const print = isDecorated ? runDecorators(scope, call, makeLogger) : emit(scope, call);
      if (!kept || print === noop) return print;
      kept.prints.push(print);
      return noop;
    } catch (error) {
      warnOfFault(error);
      return noop;
    }
  }

  // A call through a Proxy is slow. So a disabled method that is called often is "parked": a plain function replaces it
  // until the hub's next change. Methods do not start parked, because one that the app has detached from its logger
  // must still be the Proxy when its level is turned on.
  skipped(self: unknown): void {
    if (!self || self !== this.#owner.logger) return;
    this.#skips++;
    if (this.#skips !== PARK_AFTER) return;
    this.#owner.scope.host.parking.add(this);
    this.isParked = true;
    this.#plainMethod ??= this.toPlainFunction();
    this.#swap(this.method, this.#plainMethod);
  }

  wake(): void {
    this.isParked = false;
    this.#skips = 0;
    this.#swap(this.#plainMethod, this.method);
  }

  /** Does not replace a spy, and does not throw on a frozen logger. */
  #swap(from: unknown, to: Method): void {
    const { logger } = this.#owner;
    if (logger && logger[this.#name] === from) Reflect.set(logger, this.#name, to);
  }
}
