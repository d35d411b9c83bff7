import type { Guard } from '../base/guard';
import type { Print } from '../model/call';
import type { DraftEntry, Entry } from '../model/entry';
import type { Threshold } from '../model/level';
import type { MethodName } from '../model/logger';
import type { ConsoleMethod } from '../model/methods';

/** Turns an entry into one line, or into the arguments for the console. */
export type Formatter = (entry: Entry) => string | readonly unknown[];

/** How a hub prints to the console. */
export interface ConsoleOptions {
  /** The lowest level that is printed. Default: every level that the hub logs. */
  level?: Threshold;
  /** Put the time before each message. Default: `false` in browsers, `true` in Node. */
  timestamp?: boolean;
  /**
   * Print in colour. Default in browsers: `true`, unless a script has wrapped the console. Default in Node: `true` on a
   * terminal or with `FORCE_COLOR`, and `false` with `NO_COLOR`.
   */
  colors?: boolean;
  /**
   * A function that formats each entry, or the name of one of Node's outputs. Browsers ignore `'text'` and `'json'`.
   * Default: the `LOG_FORMAT` environment variable, or else `'text'`.
   */
  format?: Formatter | 'text' | 'json';
}

/** A call that is to be printed. */
export interface ConsoleMessage {
  readonly method: MethodName;
  /** The caller's live values, without an assertion's condition. */
  readonly args: readonly unknown[];
  /** Calls that show nothing, such as `time`, have none. */
  readonly entry?: Entry;
}

/** Hides the secrets in a text, by the hub's rules. */
export type Scrub = (text: string) => string;

/** Decides what the console gets. */
export type Render = (message: ConsoleMessage) => Print;

/** One runtime's way to print. `#output` resolves to the browser's or to Node's. */
export interface Output {
  /** Whether it prints entries and not live values. If so, captured console calls are printed that way too. */
  readonly printsEntries: boolean;
  /** The lowest level that records its site, unless the `sites` option says otherwise. */
  defaultSites(options: ConsoleOptions | false): Threshold;
  /** Whether a call to this method can be linked to its caller's frame, so that the relay is worth using. */
  canKeepLine(method: ConsoleMethod): boolean;
  /** The time for a new entry, as `Date.now()` gives it. */
  now(): number;
  /** Maps a new entry's positions to the original files, where the runtime knows them. */
  locate?(entry: DraftEntry): void;
  /** There is no `scrub` if there is no recorder. Entries then have no values. */
  createRender(options: ConsoleOptions, guard: Guard, scrub?: Scrub): Render;
}
