import type { Entry } from './entry';
import type { MethodName } from './logger';
import type { Site } from './site';

/** Which destinations an entry skips. Both are set only while the debug tools are on. */
export interface Routing {
  /** Only the debug tools want the entry, so the console and the sinks do not get it. */
  skipsOutputs?: boolean;
  /** The debug tools add a fuller entry for the same thing. */
  skipsHistory?: boolean;
}

/** Where a call came from. Released copies of the package read and write `error` and `site`. */
export interface Origin extends Routing {
  /** Holds the call's stack, if that may be needed. The caller is the third frame, after `prepare` and the relay. */
  error?: Error;
  /** Set by `at()`, and used in place of the stack. `false` means that the entry has no site. */
  site?: Site | false;
  /** Set together with `site`: see `Entry.callers`. */
  callers?: readonly Site[];
}

/** A logging call in progress. `args` are the caller's live values. */
export interface Call {
  readonly method: MethodName;
  readonly args: readonly unknown[];
  readonly origin: Origin;
}

/** A console call that is ready to run from the caller's frame. */
export type Print = () => void;

/** A method of a logger or of the console. */
export type Method = (...args: unknown[]) => void;

/** Gets an entry, and the live arguments that it was copied from. */
export type CallWatcher = (entry: Entry, args: readonly unknown[]) => void;
