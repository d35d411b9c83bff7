import { sharedAs } from './shared';

/** What all copies of the package on a page share, including `trueline/first`. Released copies rely on these names. */
interface PageState {
  /** Caches, for each console method, whether a script has wrapped it. */
  readonly isWrapped: WeakMap<object, boolean>;
  /** Our replacements for console methods. They add no stack frame. */
  readonly relays: WeakSet<object>;
  /** The outermost `keepLine` function that is running. */
  kept?: KeptCall;
  /** Set by `trueline/first`. */
  first?: First;
}

export interface KeptCall {
  /** Holds the caller's stack, as a call's `origin.error` does. */
  readonly error: Error;
  /** Console calls that wait to be run from the caller's frame. */
  readonly prints: (() => void)[];
  /** How many hooks were running when it began. What a nested hook logs is not part of this call. */
  readonly hookCount: number;
}

export interface First {
  /** Holds the stack of the console call that is passing through wrappers now, if there is one. */
  readonly caller: Error | undefined;
  /** The console methods that it patched, each with whether it did so before any wrapper. A dev server's may be earlier. */
  readonly cameFirst: ReadonlyMap<string, boolean>;
  /**
   * Passes a message through the wrappers as redacted text, by calling `printTexts`. Returns the console calls that the
   * wrappers let through, with the live arguments in place of that text.
   */
  divert(message: Diverted, printTexts: (texts: readonly string[]) => void): () => void;
}

export interface Diverted {
  /** Absent for a call that shows nothing, such as `time`. */
  readonly entry?: object;
  /** A counter's or timer's label, redacted. It stays a separate argument, since a wrapper may count by it. */
  readonly label?: string;
  readonly liveArgs: readonly unknown[];
}

const PAGE_STATE = /* @__PURE__ */ Symbol.for('trueline.page.1');

export const page = /* @__PURE__ */ sharedAs<PageState>(PAGE_STATE, () => ({
  isWrapped: new WeakMap(),
  relays: new WeakSet(),
}));
