import type { Level } from './level';
import type { MethodName } from './logger';
import type { Site } from './site';

/**
 * The record of one logging call. It is plain data: the values are copied, cut to the limits and redacted at the time
 * of the call.
 */
export interface Entry {
  /** The entry's number in its hub, counted from 1. */
  readonly id: number;
  /** Milliseconds since the epoch. */
  readonly time: number;
  /** The entry's severity. */
  readonly level: Level;
  /** The logger method that was called. */
  readonly method: MethodName;
  /** The logger's name, such as `Cart:http`. It is empty if the logger has none. */
  readonly context: string;
  /** Copies of the arguments. [Values](../values.md) shows how each kind is copied. */
  readonly args: readonly unknown[];
  /** Copies of the hub's and the logger's fields. */
  readonly fields: Readonly<Record<string, unknown>>;
  /** Where the call was made. The `sites` option decides which levels have it. */
  readonly site?: Site;
  /**
   * Set if the call may have come through a library. It holds the innermost frame, and then the frames that may be the
   * app's, so that source maps can choose the site later.
   */
  readonly callers?: readonly Site[];
  /** The caller's stack, as the engine wrote it. The `stacks` option decides which levels have it. */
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
