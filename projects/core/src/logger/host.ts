import { checkString } from '../base/checks';
import type { Guard } from '../base/guard';
import type { Call, CallWatcher, Routing } from '../model/call';
import type { DraftEntry } from '../model/entry';
import type { Threshold } from '../model/level';
import type { Decorator, Fields } from '../model/logger';
import type { Render, Scrub } from '../output/output';
import type { siteBelow } from '../sites/caller';
import type { Groups } from './groups';
import type { Measures } from './measures';
import type { Parking } from './parking';

/** Copies a call into its entry. A lean build has no recorder until the debug tools bring one. */
export interface Recorder {
  readonly scrub: Scrub;
  readonly siteBelow: typeof siteBelow;
  /** Counts or times a call. Returns the reading, if the console prints one for it. */
  takeReading(scope: LoggerScope, call: Call): number | string | undefined;
  /**
   * Gives an entry its redacted copies, site and stack, and returns its estimated size. The `reading` of a counter or
   * timer is appended after redaction, which would otherwise mistake `api-key: 3` for a header.
   */
  fillEntry(entry: DraftEntry, scope: LoggerScope, call: Call, reading?: string): number;
  /** Finishes an entry's site and stack. */
  locate(entry: DraftEntry): void;
}

/** A hub's options, prepared for logging calls. Each change makes a new object, so caches can compare by identity. */
export interface Settings {
  /** The lowest level that gets through for a context. */
  levelOf(context: string): Threshold;
  /** From this rank up, the history also gets what `levelOf` does not let through. */
  readonly recordRank: number;
  /** The lowest rank that is printed. */
  readonly printRank: number;
  /** The lowest rank that records its site. */
  readonly siteRank: number;
  /** The lowest rank that records its stack. */
  readonly stackRank: number;
  /** Added to every entry. A logger's own fields override them. */
  readonly fields?: Fields;
  /** These wrap every logger; the last is outermost. */
  readonly decorators: readonly Decorator[];
  readonly recorder?: Recorder;
  /** Returns the console call without making it. The relay makes it. */
  readonly render: Render;
}

/** What loggers need from their hub. It holds no reference to them, so unused loggers can be garbage collected. */
export interface LoggerHost {
  readonly settings: Settings;
  readonly guard: Guard;
  readonly groups: Groups;
  readonly measures: Measures;
  readonly parking: Parking;
  readonly watchers: Set<CallWatcher>;
  /** Numbers the entry, and adds it to the history and the sinks. Returns `false` if the entry is muted. */
  publish(entry: DraftEntry, bytes: number, routing: Routing): boolean;
}

/** Everything that defines one logger. A child starts from a copy of its parent's scope. */
export interface LoggerScope {
  readonly host: LoggerHost;
  readonly context: string;
  readonly fields: readonly Fields[];
  /** The logger's own decorators, which wrap the hub's. For a `$delegate`: all the remaining ones, including the hub's. */
  readonly decorators: readonly Decorator[];
  readonly isDelegate?: boolean;
  /** Records, but never prints. */
  readonly isQuiet?: boolean;
}

export const rootScope = (host: LoggerHost): LoggerScope => ({ host, context: '', fields: [], decorators: [] });

export function childScope(parent: LoggerScope, name: string, fields: Fields | undefined): LoggerScope {
  checkString(name, 'context');
  return {
    ...parent,
    context: parent.context && name ? `${parent.context}:${name}` : parent.context || name,
    // `concat` allocates no spare capacity, unlike a spread. That saves memory in each logger.
    fields: fields ? parent.fields.concat([fields]) : parent.fields,
  };
}
