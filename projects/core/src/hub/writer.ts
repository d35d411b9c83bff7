import type { Call, CallWatcher, Print } from '../model/call';
import type { DraftEntry, Entry } from '../model/entry';
import type { Decorator, Logger, MethodName } from '../model/logger';
import type { Hub } from './hub';
import type { HubOptions } from './options';

/**
 * A hub's private interface, for captures, the overlay and the adapters. Other releases on the page may use it too, so
 * members are only ever added. An optional member is one that the hub of an earlier release lacks.
 */
export interface HubWriter {
  /** A logger that records but does not print, for what the browser shows by itself. */
  quietLogger(context: string): Logger;
  /** Like `hub.logger`, but the logger and its children take little memory. */
  lightLogger(decorators: readonly Decorator[]): Logger;
  /** Whether a call of this method needs a stack in its origin. */
  needsStack(method: MethodName): boolean;
  /** Records a plain console call, if its level is on. */
  addConsoleCall(context: string, call: Call): ConsoleOutcome;
  /** Adds an entry that another hub made, if its level is on. If `read` throws, `onError` is told. */
  addEntry(read: () => DraftEntry, bytes: number): void;
  /** Keeps matching entries out of the console, the history and the sinks. Returns its undo. */
  mute(matches: (entry: Entry) => boolean): () => void;
  isMuted(entry: Entry): boolean;
  /** Returns the redacted entry that a call would make, at any level. The entry is not decorated, kept or printed. */
  draft(call: (log: Logger) => void): Entry | undefined;
  /** Shows `watcher` each new entry with its live arguments. The watcher must not throw. Returns its undo. */
  watch(watcher: CallWatcher): () => void;
  /** Makes the hub for a server's request. It starts as a copy of this hub, with an empty history. */
  branch(): Hub;
  createChild?(): ChildHub;
  /** Warns that `feature` gets no entries, if this is a lean build and the debug tools are off. */
  checkRecorder?(feature: string): void;
}

/** Makes loggers with options of their own, over the hub's. The history and all additions are still the hub's. */
export interface ChildHub extends Pick<Hub, 'logger' | 'configure' | 'levels'> {
  createChild(): ChildHub;
  readOptions(): HubOptions;
}

/** What became of a plain console call. */
export type ConsoleOutcome =
  /** The call ends a group that the hub never saw. */
  | { readonly kind: 'unknown' }
  | { readonly kind: 'levelOff' }
  | { readonly kind: 'muted' }
  /** `render` returns the console call that a logger would make. */
  | { readonly kind: 'recorded'; render(): Print };

/** Copies of the package find a hub's writer by this key. Raise the number if `HubWriter` changes incompatibly. */
export const WRITER = /* @__PURE__ */ Symbol.for('trueline.writer.1');

/** Returns `undefined` for the hub of a release that has another kind of writer. */
export const writerOf = (hub: Hub): HubWriter | undefined => (hub as { [WRITER]?: HubWriter })[WRITER];
