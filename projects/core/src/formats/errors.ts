import { hasOwn, isObject } from '../base/objects';
import type { Entry } from '../model/entry';
import { describeValue } from './describe-value';

// Finds the recorded errors of an entry, wherever they are.

/** A recorded error. Any part may be missing in an entry from a file. */
export interface ErrorCopy {
  readonly name?: unknown;
  readonly message?: unknown;
  readonly stack?: unknown;
}

export interface FoundError {
  readonly error: ErrorCopy;
  /** The line that goes above its stack. None for an argument, which the message has named. */
  readonly title?: string;
  /** Its name and message. */
  readonly label: string;
  /** Its stack, without the lines that repeat its message. */
  readonly frames?: string;
}

/** Entries from a file can nest without limit. */
const MAX_DEPTH = 64;

const LEADS: Record<string, string> = { cause: 'Caused by', errors: 'Includes' };

function errorsIn(value: unknown, key: string | undefined, depth: number): FoundError[] {
  if (!isObject(value) || depth > MAX_DEPTH) return [];
  const { kind, label, stack, children } = describeValue(value);
  // An item goes by the key of its list.
  const inside = children.flatMap(([childKey, child]) =>
    errorsIn(child, kind === 'list' ? (key ?? childKey) : childKey, depth + 1),
  );
  if (kind !== 'error') return inside;
  const lead = key !== undefined && (hasOwn(LEADS, key) ? LEADS[key] : `${key}:`);
  return [{ error: value, label, frames: stack, title: lead ? `${lead} ${label}` : undefined }, ...inside];
}

/** Each error is followed by those inside it. The arguments that are errors come first. */
export function errorsOf({ args, fields }: Entry): FoundError[] {
  const isError = (value: unknown): boolean => describeValue(value).kind === 'error';
  const values = [...args.filter(isError), ...args.filter((arg) => !isError(arg)), fields];
  return values.flatMap((value) => errorsIn(value, undefined, 0));
}

/** The titles and stacks of errors, as lines to go under a message. */
export const stackLinesOf = (errors: readonly FoundError[]): string[] =>
  errors.flatMap(({ title, frames }) => [title, frames]).flatMap((text) => (text ? text.split('\n') : []));
