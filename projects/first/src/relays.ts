import { noop } from '#core/base/noop';
import type { Diverted, First } from '#core/base/page-state';
import { errorsOf, stackLinesOf } from '#core/formats/errors';
import { formatMessage } from '#core/formats/format-message';
import type { Method, Print } from '#core/model/call';
import type { Entry } from '#core/model/entry';
import { joinPrints, printThenThrow, Relay } from '#core/relay/relay';
import { bindCall } from '#core/relay/wrappers';

/** One console call on its way through the wrappers that scripts have put around the console. */
interface WrappedCall {
  /** The calls that the wrappers have let through. They wait to be run from the caller's frame. */
  readonly prints: Print[];
  readonly caller?: Error;
  /** For a logger's message, the wrappers get `texts`, and the real console gets `liveArgs`. */
  readonly texts?: readonly unknown[];
  readonly liveArgs?: readonly unknown[];
}

let current: WrappedCall | undefined;

/** Runs the wrappers, and returns the calls that they let through. A nested call adds them to the outer call's. */
function runThroughWrappers(call: WrappedCall, runWrappers: () => void): Print {
  const outer = current;
  current = call;
  try {
    runWrappers();
  } catch (error) {
    if (!outer) return printThenThrow(call.prints, error);
    throw error;
  } finally {
    current = outer;
    outer?.prints.push(...call.prints);
  }
  return outer ? noop : joinPrints(call.prints);
}

abstract class ConsoleRelay extends Relay {
  constructor(protected readonly next: Method) {
    super();
  }

  isOn(): boolean {
    return true;
  }

  skipped(): void {}
}

/** Replaces the real console method. A later wrapper calls it as its original. */
export class InnerRelay extends ConsoleRelay {
  prepare(args: unknown[]): Print {
    if (!current) return bindCall(this.next, args);
    const { texts = [], liveArgs, prints } = current;
    // If a wrapper has changed the text, its version is printed.
    const isOurs = liveArgs && args.includes(texts[0]) && args.every((arg) => texts.includes(arg) || arg === false);
    prints.push(bindCall(this.next, isOurs ? liveArgs : args));
    return noop;
  }
}

/** Goes in front of a wrapper, so that the app calls this first. */
export class OuterRelay extends ConsoleRelay {
  prepare(args: unknown[]): Print {
    const runWrapper = bindCall(this.next, args);
    return current ? runWrapper : runThroughWrappers({ prints: [], caller: Error() }, runWrapper);
  }
}

/** An entry as text for an error tracker: its message, and the stacks of its errors. */
function textOf(entry: Entry): string {
  const prefix = entry.context && `[${entry.context}] `;
  // The console says itself that an assertion failed.
  const message = formatMessage(entry.method === 'assert' ? { ...entry, method: 'error' } : entry);
  return [prefix + message, ...stackLinesOf(errorsOf(entry))].join('\n');
}

function textsOf({ entry, label }: Diverted): string[] {
  const recorded = entry as Entry | undefined;
  if (label === undefined) return recorded ? [textOf(recorded)] : [];
  // The first argument holds the count or the time, which the console adds itself.
  const values = recorded?.args.slice(1) ?? [];
  return recorded && values.length ? [label, formatMessage({ ...recorded, args: values })] : [label];
}

export const cameFirst = new Map<string, boolean>();

export const first: First = {
  get caller() {
    return current?.caller;
  },
  cameFirst,
  divert(message, printTexts) {
    const texts = textsOf(message);
    return runThroughWrappers({ prints: [], texts, liveArgs: message.liveArgs }, () => printTexts(texts));
  },
};
