import { hasOwn, isObject } from '../base/objects';
import type { Entry } from '../model/entry';
import { describeValue, describeWithoutStack, MAX_DEPTH } from './describe-value';

// Finds the recorded errors of an entry, wherever they are.

/** A recorded error. Any part may be missing in an entry from a file. */
export interface ErrorCopy {
  readonly name?: unknown;
  readonly message?: unknown;
  readonly stack?: unknown;
}

export interface FoundError {
  readonly error: ErrorCopy;
  /** The line above the stack. An error that is an argument has none, because the message shows it already. */
  readonly title?: string;
  /** The error's name and message. */
  readonly label: string;
  /** The stack, without the lines that repeat the message. */
  readonly frames?: string;
}

export const isErrorCopy = (value: unknown): value is ErrorCopy => describeWithoutStack(value).kind === 'error';

const TITLE_PREFIXES: Record<string, string> = { cause: 'Caused by', errors: 'Includes' };

function errorsIn(value: unknown, key: string | undefined, depth: number): FoundError[] {
  if (!isObject(value) || depth > MAX_DEPTH) return [];
  const { kind, label, stack, children } = describeValue(value);
  // The items of a list take the list's key, such as `errors`.
  const inside = children.flatMap(([childKey, child]) =>
    errorsIn(child, kind === 'list' ? (key ?? childKey) : childKey, depth + 1),
  );
  if (kind !== 'error') return inside;
  const prefix = key !== undefined && (hasOwn(TITLE_PREFIXES, key) ? TITLE_PREFIXES[key] : `${key}:`);
  return [{ error: value, label, frames: stack, title: prefix ? `${prefix} ${label}` : undefined }, ...inside];
}

/** Errors that are arguments come first. Each error is followed by the errors inside it. */
export function errorsOf({ args, fields }: Entry): FoundError[] {
  const values = [...args.filter(isErrorCopy), ...args.filter((arg) => !isErrorCopy(arg)), fields];
  return values.flatMap((value) => errorsIn(value, undefined, 0));
}

/** The titles and stacks of errors, as lines to go under a message. */
export const stackLinesOf = (errors: readonly FoundError[]): string[] =>
  errors.flatMap(({ title, frames }) => [title, frames]).flatMap((text) => (text ? text.split('\n') : []));

/**
 * pino and Java write the stack of a cause after that of its error. Returns the frames and the "caused by" lines in
 * turn, starting with frames.
 */
export const splitAtCauses = (stack: string): string[] => stack.split(/^\s*(caused by\b.*)$/im);
