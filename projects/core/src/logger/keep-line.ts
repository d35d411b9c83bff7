import { output } from '#output';
import { checkFunction } from '../base/checks';
import { hooks } from '../base/guard';
import { page, type KeptCall } from '../base/page-state';
import type { Method, Print } from '../model/call';
import { joinPrints, printAll, printThenThrow, Relay } from '../relay/relay';

/** Returns the running `keepLine` call that a new logging call belongs to, if any. */
export const keptCall = (): KeptCall | undefined =>
  page.kept?.hookCount === hooks.running.length ? page.kept : undefined;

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
    // When `keepLine` functions are nested, the caller of the outermost one gets the line.
    if (keptCall()) return () => void fn(...args);

    const outer = page.kept;
    const prints: Print[] = [];
    page.kept = { error: Error(), prints, hookCount: hooks.running.length };
    try {
      fn(...args);
    } catch (error) {
      // Whatever the function logged before it threw is still printed.
      return printThenThrow(prints, error);
    } finally {
      page.kept = outer;
    }
    return this.canKeepLine() ? joinPrints(prints) : () => printAll(prints);
  }
}

/**
 * Wraps a logging helper of your own. Its messages then link to the line that called the helper, and entries record
 * that line. The wrapper takes the same parameters as `fn`, does not pass on `this`, and returns nothing.
 *
 * @example
 * ```ts
 * import { createLogger, keepLine } from 'trueline';
 *
 * const log = createLogger('Audit');
 * const audit = keepLine((action: string) => log.info('user did %s', action));
 * audit('checkout'); // the console links to this line
 * ```
 */
export function keepLine<Args extends unknown[]>(fn: (this: void, ...args: Args) => unknown): (...args: Args) => void {
  checkFunction(fn, 'argument of keepLine');
  return new KeptFunction(fn as Method).toMethod();
}
