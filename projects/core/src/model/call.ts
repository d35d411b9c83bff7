import type { Entry } from './entry';
import type { MethodName } from './logger';
import type { Site } from './site';

/** Where a call came from. Released copies of the package read and write `error` and `site`. */
export interface Origin {
  /** Made for its stack, if that may be needed, one frame below the relay's. */
  error?: Error;
  /** Given by `at()`, in place of the stack's. `false` is "none". */
  site?: Site | false;
  /** Goes with `site`, as in an entry. */
  callers?: readonly Site[];
}

/** A logging call on its way. `args` are the caller's live values. */
export interface Call {
  readonly method: MethodName;
  readonly args: readonly unknown[];
  readonly origin: Origin;
}

/** A console call that is ready to run from the caller's frame. */
export type Print = () => void;

/** A method of a logger or of the console. */
export type Method = (...args: unknown[]) => void;

/** Sees an entry beside the live arguments that it was made of. */
export type CallWatcher = (entry: Entry, args: readonly unknown[]) => void;
