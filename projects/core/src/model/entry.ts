import type { Level } from './level';
import type { MethodName } from './logger';
import type { Site } from './site';

/** One logging call, as plain data: a bounded, redacted copy made at call time. */
export interface Entry {
  /** Rises by one with each entry of a hub, from 1. */
  readonly id: number;
  /** Milliseconds since the epoch. */
  readonly time: number;
  readonly level: Level;
  /** The logger method that was called. */
  readonly method: MethodName;
  /** Such as `Cart:http`; empty for a logger without one. */
  readonly context: string;
  /** Copies of the arguments. docs/values.md gives the form that each kind of value takes. */
  readonly args: readonly unknown[];
  /** Copies of the hub's and the logger's fields. */
  readonly fields: Readonly<Record<string, unknown>>;
  /** Where the call was made; see the `sites` option. */
  readonly site?: Site;
  /** For a call that may have come through libraries: its innermost frame, then the frames that may be the app's. */
  readonly callers?: readonly Site[];
  /** The caller's stack, as the engine wrote it; see the `stacks` option. */
  readonly stack?: string;
  /** How many groups were open around the call. Absent outside groups. */
  readonly depth?: number;
}

/** An entry that is not yet published, and can still be changed. */
export type DraftEntry = { -readonly [Key in keyof Entry]: Entry[Key] };

/** Whether the entry has the context that `captureNetwork` and the HTTP interceptor use. */
export const isRequest = ({ context }: Entry): boolean => context === 'network' || context.endsWith(':network');

export const isError = ({ level }: Entry): boolean => level === 'error' || level === 'fatal';

const isErrorCopy = (value: unknown): boolean => (value as { $type?: unknown } | null)?.$type === 'Error';

/** The arguments that tell one error from another. Libraries print one crash several times, each in its own words. */
export function tellingArgs({ context, args }: Entry): readonly unknown[] {
  const errors = context === 'console' ? args.filter(isErrorCopy) : [];
  return errors.length ? errors : args;
}
