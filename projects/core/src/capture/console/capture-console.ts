import { output } from '#output';
import { checkString } from '../../base/checks';
import { lastOf } from '../../base/lists';
import { noop } from '../../base/noop';
import { printRankOf } from '../../hub/options';
import type { Call, Print } from '../../model/call';
import { Rank } from '../../model/level';
import { takesMessage, rankOfMethod } from '../../model/methods';
import { claimError } from '../errors/error-once';
import { checkCapture, shareCapture, type CaptureOptions, type CaptureTarget } from '../shared-capture';
import { tapConsole, type Tap } from './console-patch';

/** The options of `captureConsole`. */
export interface CaptureConsoleOptions extends CaptureOptions {
  /**
   * A name for this frame or worker. It is printed before each message, and replaces the context `console`. Default:
   * none.
   */
  prefix?: string;
}

/** A tap returns this to print the call as it was made. */
const UNCHANGED = undefined;

/** How zone.js and React start their reports. */
const FRAMEWORK_REPORT = /^Unhandled Promise rejection:|^(%c%s%c )?%o\n\n%s/;

/** Frameworks print errors that they also pass to handlers. A call with the app's own message is no such report. */
export function reportedErrorIn({ method, args }: Call): unknown {
  if (method !== 'error') return undefined;
  // zone.js prints just the thrown value. Angular prints it after the word `ERROR`.
  if (args.length === 1 || (args.length === 2 && args[0] === 'ERROR')) return lastOf(args);
  const isReport = typeof args[0] === 'string' && FRAMEWORK_REPORT.test(args[0]);
  return isReport ? args.find((arg) => arg instanceof Error) : undefined;
}

function createTap({ hub, writer }: CaptureTarget, prefix: string | undefined): Tap {
  const context = prefix || 'console';
  const log = hub.logger(context);

  function isReportedAlready(call: Call): boolean {
    const error = reportedErrorIn(call);
    return error !== undefined && log.isEnabled('error') && !claimError(hub, error, 'console');
  }

  function take(call: Call): Print | undefined {
    if (isReportedAlready(call)) return UNCHANGED;
    const printRank = printRankOf(hub.options);
    // In Node, the hub's output replaces the console's, unless the hub prints nothing.
    const takesOver = output.printsEntries && printRank < Rank.silent;
    const outcome = writer.addConsoleCall(context, call);

    switch (outcome.kind) {
      case 'unknown':
        return UNCHANGED;
      case 'muted':
        return noop;
      case 'levelOff':
        return takesOver ? noop : UNCHANGED;
      case 'recorded':
        if (takesOver) return rankOfMethod(call.method) >= printRank ? outcome.render() : noop;
        return prefix && takesMessage(call.method) ? outcome.render() : UNCHANGED;
    }
  }

  return { wantsStack: writer.needsStack, take: (method, args, origin) => take({ method, args, origin }) };
}

/**
 * Records plain `console` calls, under the context `console`. In a browser they print as before, and still link to
 * their own line. In Node they are printed in the hub's format. Returns a function that stops the capture.
 *
 * @example
 * ```ts
 * import { captureConsole } from 'trueline';
 *
 * const stop = captureConsole();
 * console.warn('low stock'); // now in the history too
 * stop();
 * ```
 */
export function captureConsole(options: CaptureConsoleOptions = {}): () => void {
  const name = 'captureConsole';
  checkCapture(name, options, { prefix: checkString });
  return shareCapture(options, { name, start: (target) => tapConsole(createTap(target, options.prefix)) });
}
