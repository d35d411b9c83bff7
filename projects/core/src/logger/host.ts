import { checkString } from '../base/checks';
import type { Guard } from '../base/guard';
import type { CallWatcher } from '../model/call';
import type { DraftEntry } from '../model/entry';
import type { Threshold } from '../model/level';
import type { Decorator, Fields } from '../model/logger';
import type { Render } from '../output/output';
import type { Snapshot } from '../values/snapshot';
import type { Groups } from './groups';
import type { Measures } from './measures';
import type { Parking } from './parking';

/** A hub's options, in the form that a call reads. Replaced on every change, so a stale one is known by identity. */
export interface Settings {
  /** The lowest level that gets through for a context. */
  levelOf(context: string): Threshold;
  /** The lowest rank that is printed. */
  readonly printRank: number;
  /** The lowest rank that records its site. */
  readonly siteRank: number;
  /** The lowest rank that records its stack. */
  readonly stackRank: number;
  /** Added to every entry, below each logger's own. */
  readonly fields?: Fields;
  /** Around every logger; the last is outermost. */
  readonly decorators: readonly Decorator[];
  readonly snapshot: Snapshot;
  /** Prints nothing itself: it returns the console call, for the relay to make. */
  readonly render: Render;
}

/** What a hub gives its loggers. It holds no reference to them, so that unused ones are collected. */
export interface LoggerHost {
  readonly settings: Settings;
  readonly guard: Guard;
  readonly groups: Groups;
  readonly measures: Measures;
  readonly parking: Parking;
  readonly watchers: Set<CallWatcher>;
  /** Gives the entry its id, and puts it in the history and the sinks. Returns `false` if it is muted instead. */
  publish(entry: DraftEntry, bytes: number): boolean;
}

/** What one logger is. A child's scope is a copy of its parent's. */
export interface Scope {
  readonly host: LoggerHost;
  readonly context: string;
  readonly fields: readonly Fields[];
  /** Its own, outside the hub's. For a `$delegate`, all that lie inside it, the hub's included. */
  readonly decorators: readonly Decorator[];
  readonly isDelegate?: boolean;
  /** Records, but never prints. */
  readonly isQuiet?: boolean;
}

export const rootScope = (host: LoggerHost): Scope => ({ host, context: '', fields: [], decorators: [] });

export function childScope(parent: Scope, name: string, fields: Fields | undefined): Scope {
  checkString(name, 'context');
  return {
    ...parent,
    context: parent.context && name ? `${parent.context}:${name}` : parent.context || name,
    // A spread would leave spare slots in each logger's list.
    fields: fields ? parent.fields.concat([fields]) : parent.fields,
  };
}
