import { noop } from '#core/base/noop';
import type { Diverted, First } from '#core/base/page-state';
import { errorsOf, stackLinesOf } from '#core/formats/errors';
import { formatMessage } from '#core/formats/format-message';
import type { Method, Print } from '#core/model/call';
import type { Entry } from '#core/model/entry';
import { joinPrints, printThenThrow, Relay } from '#core/relay/relay';
import { bindCall } from '#core/relay/wrappers';

/** One console call on its way through the wrappers. */
interface Passage {
  /** What has reached the bottom, and waits to be run from the caller's frame. */
  readonly prints: Print[];
  readonly caller?: Error;
  /** For a logger's message: what the wrappers are shown, and what the console gets in its place. */
  readonly texts?: readonly unknown[];
  readonly liveArgs?: readonly unknown[];
}

let current: Passage | undefined;

/** Runs the wrappers, and returns what they let through. Inside another passage, it joins that one. */
function pass(passage: Passage, runWrappers: () => void): Print {
  const outer = current;
  current = passage;
  try {
    runWrappers();
  } catch (error) {
    if (!outer) return printThenThrow(passage.prints, error);
    throw error;
  } finally {
    current = outer;
    outer?.prints.push(...passage.prints);
  }
  return outer ? noop : joinPrints(passage.prints);
}

abstract class ConsoleRelay extends Relay {
  constructor(protected readonly inner: Method) {
    super();
  }

  isOn(): boolean {
    return true;
  }

  skipped(): void {}
}

/** Stands for the real console method. A wrapper takes it for its original. */
export class Bottom extends ConsoleRelay {
  prepare(args: unknown[]): Print {
    if (!current) return bindCall(this.inner, args);
    const { texts = [], liveArgs, prints } = current;
    // A wrapper that changes the text has its way.
    const isOurs = liveArgs && args.includes(texts[0]) && args.every((arg) => texts.includes(arg) || arg === false);
    prints.push(bindCall(this.inner, isOurs ? liveArgs : args));
    return noop;
  }
}

/** Stands for a wrapper. The app calls it. */
export class Top extends ConsoleRelay {
  prepare(args: unknown[]): Print {
    const runWrapper = bindCall(this.inner, args);
    return current ? runWrapper : pass({ prints: [], caller: Error() }, runWrapper);
  }
}

/** An entry as an error tracker should have it: its message, and the stacks of its errors. */
function textOf(entry: Entry): string {
  const prefix = entry.context && `[${entry.context}] `;
  // The console says itself that an assertion failed.
  const message = formatMessage(entry.method === 'assert' ? { ...entry, method: 'error' } : entry);
  return [prefix + message, ...stackLinesOf(errorsOf(entry))].join('\n');
}

function textsOf({ entry, label }: Diverted): string[] {
  const recorded = entry as Entry | undefined;
  if (label === undefined) return recorded ? [textOf(recorded)] : [];
  // The first argument is the reading, which the console makes itself.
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
    return pass({ prints: [], texts, liveArgs: message.liveArgs }, () => printTexts(texts));
  },
};
