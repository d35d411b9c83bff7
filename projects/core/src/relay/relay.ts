import { noop } from '../base/noop';
import type { Method, Print } from '../model/call';

// A browser links a console message to the top script frame at the moment the native method runs.
// So our code runs first and returns a bound console method, and something without a script frame
// calls it: `method(...args)` behaves as `prepare(args)()`. docs/line-numbers.md has the long form.

const call: Function = noop.call; // eslint-disable-line @typescript-eslint/no-unsafe-function-type
/** `(fn) => fn()`, made of built-ins. */
const invoke = call.bind(call) as (print: Print) => void;
/** `(value, step) => step[Symbol.search](value)`, made of built-ins. */
const feed = call.bind(''.search) as (value: unknown, step: unknown) => unknown;
/** `(first, ...rest) => fn(...rest)`, made of built-ins. */
const dropFirst = (fn: CallableFunction): Method => call.bind(fn) as Method;

// All relays share one trap, which keeps loggers cheap to make. This says whose turn it is.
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

/** The function of ours that a call came in by. */
export type Entrance = (...args: never[]) => unknown;

/** How many frames below it the caller's is. V8 shows those of `search` and `reduce`. */
export const distanceToCaller = (entrance: Entrance): number => (entrance === prepareStep ? 3 : 1);

/** JavaScriptCore loses the location behind built-ins, but has tail calls. Only its errors have `line`. */
const hasTailCalls = 'line' in Error();

/** One logging method. It doubles as the handler of its own Proxy. */
export abstract class Relay {
  /** Known to be off, so that not even `isOn` need be asked. */
  isParked = false;

  abstract isOn(): boolean;
  /** Does the logging work. Exactly one frame of ours, that of `entrance`, lies between this one and the caller's. */
  abstract prepare(args: unknown[], entrance: Entrance): Print;
  /** Runs in place of `prepare` while the method is off. */
  abstract skipped(self: unknown): void;

  /** If not, a plain function does the work. Tools that read the stack are confused by the frames of built-ins. */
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

  /** Keeps the line only by a tail call, which needs strict mode: a class body always has it. */
  toPlainFunction(): Method {
    const method: Method = (...args) => (!this.isParked && this.isOn() ? this.prepare(args, method)() : undefined);
    return method;
  }

  /** It has the properties of `target`, such as a spy's. */
  toMethod(target?: Method): Method {
    if (!hasTailCalls) return new Proxy<Method>(target ?? (() => {}), this);
    return target ? Object.setPrototypeOf(this.toPlainFunction(), target) : this.toPlainFunction();
  }
}

/** Joins the console calls of one logging call into one. */
export function joinPrints(prints: Print[]): Print {
  if (prints.length < 2) return prints[0] ?? noop;
  if (!hasTailCalls) return prints.forEach.bind(prints, invoke);
  // There is one tail position, so only the last message can have the line.
  const last = prints.pop() as Print;
  prints.forEach(invoke);
  return last;
}

/** With a frame of its own. */
export function printAll(prints: readonly Print[]): void {
  for (const print of prints) print();
}

export function printThenThrow(prints: readonly Print[], error: unknown): Print {
  const rethrow = (): never => {
    throw error;
  };
  return joinPrints([...prints, rethrow]);
}
