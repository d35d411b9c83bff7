import { recordCall } from '../logger/emit';
import { rootScope, type LoggerHost } from '../logger/host';
import { makeLogger } from '../logger/make-logger';
import { recordsSite, recordsStack } from '../logger/record';
import type { Call, Print } from '../model/call';
import type { DraftEntry, Entry } from '../model/entry';
import { Rank } from '../model/level';
import type { Logger, MethodName } from '../model/logger';
import { METHODS, rankOfMethod } from '../model/methods';
import type { Hub } from './hub';

/** The one way for capture to write to a hub, beside the hub's public controls. */
export interface HubWriter {
  /** A logger that records but does not print, for what the browser shows by itself. */
  quietLogger(context: string): Logger;
  /** Whether an entry of this method needs the `error` of its origin. */
  needsStack(method: MethodName): boolean;
  /** Records a plain console call, if its level is on. */
  addConsoleCall(context: string, call: Call): ConsoleOutcome;
  /** Adds an entry that another hub made, if its level is on. If `read` throws, `onError` is told. */
  addEntry(read: () => DraftEntry, bytes: number): void;
  /** Keeps the entries that match out of everything. Returns its undo. */
  mute(matches: (entry: Entry) => boolean): () => void;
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

export function createWriter(host: LoggerHost, mute: HubWriter['mute']): HubWriter {
  const isOn = (context: string, rank: number): boolean => rank >= Rank[host.settings.levelOf(context)];

  function addConsoleCall(context: string, call: Call): ConsoleOutcome {
    const { role } = METHODS[call.method];
    // `console.trace` always prints, so it counts as `debug` here.
    const rank = Math.max(rankOfMethod(call.method), Rank.debug);
    if (role === 'groupEnd') {
      if (host.groups.isEmpty) return { kind: 'unknown' };
    } else if (!isOn(context, rank)) {
      if (role === 'groupStart') host.groups.startUnrecorded(true);
      return { kind: 'levelOff' };
    }
    const message = recordCall({ ...rootScope(host), context }, call, true);
    return message ? { kind: 'recorded', render: () => host.settings.render(message) } : { kind: 'muted' };
  }

  return {
    quietLogger: (context) => makeLogger({ ...rootScope(host), isQuiet: true }, context),
    needsStack: (method) => recordsSite(host.settings, method) || recordsStack(host.settings, method),
    addConsoleCall,
    addEntry(read, bytes) {
      const entry = host.guard(read, read);
      if (entry && isOn(entry.context, Rank[entry.level])) host.publish(entry, bytes);
    },
    mute,
  };
}
