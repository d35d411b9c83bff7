import { output } from '#output';
import { checkFunction } from '../base/checks';
import { running } from '../base/guard';
import { page, type KeptCall } from '../base/page-state';
import type { Method, Print } from '../model/call';
import { joinPrints, printAll, printThenThrow, Relay } from '../relay/relay';

/** The `keepLine` call that a logging call made now is part of, if any. */
export const keptCall = (): KeptCall | undefined => (page.kept?.hookCount === running.length ? page.kept : undefined);

class KeptFunction extends Relay {
  readonly #fn: Method;

  constructor(fn: Method) {
    super();
    this.#fn = fn;
  }

  isOn(): boolean {
    return true;
  }

  skipped(): void {}

  override canKeepLine(): boolean {
    return output.canKeepLine('error');
  }

  prepare(args: unknown[]): Print {
    const fn = this.#fn;
    // Inside another, the outer one's caller gets the line.
    if (keptCall()) return () => void fn(...args);

    const outer = page.kept;
    const prints: Print[] = [];
    page.kept = { error: Error(), prints, hookCount: running.length };
    try {
      fn(...args);
    } catch (error) {
      // What it logged before is printed first.
      return printThenThrow(prints, error);
    } finally {
      page.kept = outer;
    }
    return this.canKeepLine() ? joinPrints(prints) : () => printAll(prints);
  }
}

/**
 * Makes a logging helper of your own invisible: what loggers print while `fn` runs links to the line that called it,
 * and records that site. The result takes `fn`'s parameters, passes on no `this`, and returns nothing.
 */
export function keepLine<Args extends unknown[]>(fn: (this: void, ...args: Args) => unknown): (...args: Args) => void {
  checkFunction(fn, 'argument of keepLine');
  return new KeptFunction(fn as Method).toMethod();
}
