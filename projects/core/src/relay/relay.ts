import { noop } from '../base/noop';
import type { Method, Print } from '../model/call';

// A browser links a console message to the top script frame at the moment the native method runs.
// So our code runs first and returns a bound console method, and something without a script frame
// calls it: `method(...args)` behaves as `prepare(args)()`. docs/contributing/lines.md has the long form.

const call: Function = noop.call; // eslint-disable-line @typescript-eslint/no-unsafe-function-type
/** `(fn) => fn()`, made of built-ins. */
const invoke = call.bind(call) as (print: Print) => void;
/** `(value, step) => step[Symbol.search](value)`, made of built-ins. */
const feed = call.bind(''.search) as (value: unknown, step: unknown) => unknown;
/** `(first, ...rest) => fn(...rest)`, made of built-ins. */
const dropFirst = (fn: CallableFunction): Method => call.bind(fn) as Method;

// All relays share one Proxy trap, which keeps loggers cheap to make. This is the relay that is being called.
let active: Relay | undefined;
const takeActive = (): Relay => {
  const relay = active as Relay;
  active = undefined;
  return relay;
};

const prepareStep = (args: unknown[]): Print => takeActive().prepare(args, prepareStep);
const steps: unknown[] = [{ [Symbol.search]: prepareStep }, { [Symbol.search]: invoke }];
/**
 * V8 and SpiderMonkey: `(target, self, args) => prepare(args)()` with no frame left at the end. `target` and `self` are
 * dropped, and `args` seeds a `reduce` that feeds each step the result of the one before.
 */
const runTrap = dropFirst(dropFirst(steps.reduce.bind(steps, feed)));
const plainTrap = (_target: unknown, _self: unknown, args: unknown[]): void => takeActive().prepare(args, plainTrap)();
const skipTrap = (_target: unknown, self: unknown): void => takeActive().skipped(self);

/** The first function of ours that a logging call runs. */
export type Entrance = (...args: never[]) => unknown;

/** The number of frames from the entrance to the caller. V8's stacks include `search` and `reduce`. */
export const distanceToCaller = (entrance: Entrance): number => (entrance === prepareStep ? 3 : 1);

/** Detects JavaScriptCore, whose errors have `line`. It loses the location behind built-ins, but has tail calls. */
const hasTailCalls = 'line' in Error();

/** One logging method. The relay is also the handler of that method's Proxy. */
export abstract class Relay {
  /** Set while the method is known to be off, which saves the call to `isOn`. */
  isParked = false;

  abstract isOn(): boolean;
  /** Does the logging work. Only one frame of ours, that of `entrance`, is between this one and the caller's. */
  abstract prepare(args: unknown[], entrance: Entrance): Print;
  /** Runs in place of `prepare` while the method is off. */
  abstract skipped(self: unknown): void;

  /** If the line is lost anyway, a plain function does the work, because frames of built-ins confuse stack readers. */
  canKeepLine(): boolean {
    return true;
  }

  /** The Proxy looks its trap up just before each call. */
  get apply(): Method {
    const trap = this.#trap();
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    active = this;
    return trap;
  }

  #trap(): Method {
    if (!this.isOn()) return skipTrap;
    return this.canKeepLine() ? runTrap : (plainTrap as Method);
  }

  /** This function keeps the line only where the engine has tail calls. Those need strict mode, which a class body has. */
  toPlainFunction(): Method {
    const method: Method = (...args) => (!this.isParked && this.isOn() ? this.prepare(args, method)() : undefined);
    return method;
  }

  /** Returns the method for the app to call. It has the properties of `target`, which may be a spy. */
  toMethod(target?: Method): Method {
    if (!hasTailCalls) return new Proxy<Method>(target ?? (() => {}), this);
    return target ? Object.setPrototypeOf(this.toPlainFunction(), target) : this.toPlainFunction();
  }
}

/** Joins the console calls of one logging call into one. */
export function joinPrints(prints: Print[]): Print {
  if (prints.length < 2) return prints[0] ?? noop;
  if (!hasTailCalls) return prints.forEach.bind(prints, invoke);
  // Only one call can be a tail call, so only the last message gets the caller's line.
  const last = prints.pop() as Print;
  prints.forEach(invoke);
  return last;
}

/** Makes the console calls directly, so they do not get the caller's line. */
export function printAll(prints: readonly Print[]): void {
  for (const print of prints) print();
}

export function printThenThrow(prints: readonly Print[], error: unknown): Print {
  const rethrow = (): never => {
    throw error;
  };
  return joinPrints([...prints, rethrow]);
}
