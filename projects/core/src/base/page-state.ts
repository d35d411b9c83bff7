import { sharedAs } from './shared';

/** What all copies of this release on a page share, `trueline/first` among them. */
interface PageState {
  /** For each console method that was seen: whether a script's wrapper lies between it and the real console. */
  readonly isWrapped: WeakMap<object, boolean>;
  /** Our own stand-ins for console methods, which add no frame. */
  readonly relays: WeakSet<object>;
  /** The outermost `keepLine` function that is running. */
  kept?: KeptCall;
  /** Set by `trueline/first`. */
  first?: First;
}

export interface KeptCall {
  /** Made for its stack, as a call's `origin.error` is. */
  readonly error: Error;
  /** Console calls that wait to be run from the caller's frame. */
  readonly prints: (() => void)[];
  /** How many hooks were running when it began. What a further one logs is not part of it. */
  readonly hookCount: number;
}

export interface First {
  /** Made for its stack by the console call that is going through wrappers now, if any. */
  readonly caller: Error | undefined;
  /** The methods that it stands around, each with whether it came before every wrapper. A dev server's may be earlier. */
  readonly cameFirst: ReadonlyMap<string, boolean>;
  /**
   * Shows wrappers a message as text, through `printTexts`. Returns the console calls that they let through, with the
   * live arguments in place of that text.
   */
  divert(message: Diverted, printTexts: (texts: readonly string[]) => void): () => void;
}

export interface Diverted {
  /** Absent for a call that shows nothing, such as `time`. */
  readonly entry?: object;
  /** Of a counter or timer, redacted. A wrapper may count by it, so it stays an argument of its own. */
  readonly label?: string;
  readonly liveArgs: readonly unknown[];
}

const PAGE_STATE = /* @__PURE__ */ Symbol.for('trueline.page.1');

export const page = /* @__PURE__ */ sharedAs<PageState>(PAGE_STATE, () => ({
  isWrapped: new WeakMap(),
  relays: new WeakSet(),
}));
