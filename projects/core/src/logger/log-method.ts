import { output } from '#output';
import { warnOfFault } from '../base/guard';
import { noop } from '../base/noop';
import type { Call, Method, Origin, Print } from '../model/call';
import { Rank } from '../model/level';
import type { Logger, MethodName } from '../model/logger';
import { consoleMethodOf, METHODS, rankOfMethod } from '../model/methods';
import { distanceToCaller, Relay, type Entrance } from '../relay/relay';
import { canSkipFrames, siteBelow } from '../sites/caller';
import { handOver, isInPassage, startPassage, type MakeLogger } from './decorate';
import { emit } from './emit';
import type { Gate } from './gate';
import type { Scope } from './host';
import { keptCall } from './keep-line';
import { expandMarkers } from './marker';
import { recordsSite, recordsStack } from './record';

/** After this many `log.debug()` calls while off, a plain function takes the Proxy's place. */
const PARK_AFTER = 3;

/** What the methods of one logger share. */
export interface MethodOwner {
  /** Absent if its methods cannot be swapped, and so are never parked. */
  readonly logger?: Logger;
  readonly scope: Scope;
  readonly gate: Gate;
  readonly makeLogger: MakeLogger;
}

/** Gives a call its site without a whole stack, if that can be done. */
function findSite(origin: Origin, entrance: Entrance): boolean {
  if (canSkipFrames) origin.site ??= siteBelow(entrance, distanceToCaller(entrance));
  return origin.site !== undefined;
}

/** One method of one logger. `log.warn(…)` arrives in `prepare`, and the relay then runs what that returns. */
export class LogMethod extends Relay {
  /** What the app calls. */
  readonly method = this.toMethod();
  readonly #owner: MethodOwner;
  readonly #name: MethodName;
  /** The rank that the relay's own check goes by. */
  readonly #entryRank: number;
  #skips = 0;
  #standIn?: Method;

  constructor(owner: MethodOwner, name: MethodName) {
    super();
    this.#owner = owner;
    this.#name = name;
    // Groups get in at any level, to stay balanced when the level changes inside one.
    const { role } = METHODS[name];
    this.#entryRank = role === 'groupStart' || role === 'groupEnd' ? Rank.silent : rankOfMethod(name);
  }

  isOn(): boolean {
    return this.#owner.gate.passes(this.#entryRank);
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
      const origin: Origin = {};
      const call: Call = { method, args: expandMarkers(given, origin, guard), origin };
      if (isInPassage(scope)) return handOver(scope, call, makeLogger);

      const isDecorated = scope.isDelegate || scope.decorators.length > 0 || settings.decorators.length > 0;
      const kept = keptCall();
      // A decorator may raise the level, and by then the caller's frame is buried.
      const mayNeedSite = recordsSite(settings, method) || (isDecorated && !canSkipFrames);
      if (kept) origin.error = kept.error;
      // Here and no deeper, because the caller's frame is found by counting.
      else if (recordsStack(settings, method) || (mayNeedSite && !findSite(origin, entrance))) origin.error = Error();
      const print = isDecorated ? startPassage(scope, call, makeLogger) : emit(scope, call);
      if (!kept || print === noop) return print;
      kept.prints.push(print);
      return noop;
    } catch (error) {
      warnOfFault(error);
      return noop;
    }
  }

  // No engine inlines a Proxy, so a busy method that is off is parked: a plain function stands in
  // until the next change. Not from the start, because a method that is taken off its logger
  // while off needs the Proxy to have the caller's line once it is on.
  skipped(self: unknown): void {
    if (!self || self !== this.#owner.logger) return;
    this.#skips++;
    if (this.#skips !== PARK_AFTER) return;
    this.#owner.scope.host.parking.add(this);
    this.isParked = true;
    this.#standIn ??= this.toPlainFunction();
    this.#swap(this.method, this.#standIn);
  }

  wake(): void {
    this.isParked = false;
    this.#skips = 0;
    this.#swap(this.#standIn, this.method);
  }

  /** Leaves a spy alone, and a frozen logger too. */
  #swap(from: unknown, to: Method): void {
    const { logger } = this.#owner;
    if (logger && logger[this.#name] === from) Reflect.set(logger, this.#name, to);
  }
}
