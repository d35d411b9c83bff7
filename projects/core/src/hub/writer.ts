import type { Call, CallWatcher, Print } from '../model/call';
import type { DraftEntry, Entry } from '../model/entry';
import type { Decorator, Logger, MethodName } from '../model/logger';
import type { Hub } from './hub';

/** The one way for capture to write to a hub, beside the hub's public controls. */
export interface HubWriter {
  /** A logger that records but does not print, for what the browser shows by itself. */
  quietLogger(context: string): Logger;
  /** As `hub.logger`, with children that take little memory. */
  lightLogger(decorators: readonly Decorator[]): Logger;
  /** Whether an entry of this method needs the `error` of its origin. */
  needsStack(method: MethodName): boolean;
  /** Records a plain console call, if its level is on. */
  addConsoleCall(context: string, call: Call): ConsoleOutcome;
  /** Adds an entry that another hub made, if its level is on. If `read` throws, `onError` is told. */
  addEntry(read: () => DraftEntry, bytes: number): void;
  /** Keeps the entries that match out of everything. Returns its undo. */
  mute(matches: (entry: Entry) => boolean): () => void;
  /** Whether a mute would keep this entry out. */
  isMuted(entry: Entry): boolean;
  /** The entry that a call would make, copied and redacted, at any level. It goes nowhere, and no decorator sees it. */
  draft(call: (log: Logger) => void): Entry | undefined;
  /** Shows `watcher` each new entry with its live arguments. It must not throw. Returns its undo. */
  watch(watcher: CallWatcher): () => void;
  /** Makes a hub with a history of its own, which has this one's options and all that is added to this one. */
  branch(): Hub;
}

/** What became of a plain console call. */
export type ConsoleOutcome =
  /** It ends a group that the hub never saw. */
  | { readonly kind: 'unknown' }
  | { readonly kind: 'levelOff' }
  | { readonly kind: 'muted' }
  /** `render` gives the console call that a logger would make of it. */
  | { readonly kind: 'recorded'; render(): Print };

/** Duplicate copies of the package find it by this key. Raise the number if `HubWriter` changes incompatibly. */
export const WRITER = /* @__PURE__ */ Symbol.for('trueline.writer.1');

/** Nothing, for a hub of a release that has another kind of writer. */
export const writerOf = (hub: Hub): HubWriter | undefined => (hub as { [WRITER]?: HubWriter })[WRITER];
