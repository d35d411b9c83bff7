import { UNREADABLE } from '../base/objects';
import { NOTE_KEY } from '../model/markers';
import type { Redactor } from '../redaction/redactor';
import { builtInAmong, type ValueType } from './value-type';

/** A recorded object: plain data. */
export type Copy = Record<string, unknown>;

export type Pair = readonly [key: unknown, value: unknown];

/** What a reader uses to copy the contents of its object. Every method applies the limits and redaction. */
export interface Copying {
  /** The most items that a list keeps. */
  readonly maxItems: number;
  /** Whether an instance's `toJSON`, `toString` and iterator may run. */
  readonly usesOwnForms: boolean;
  readonly redactor: Redactor;

  value(value: unknown): unknown;
  text(text: string): string;
  /** Copies `keys`, by default the object's own, into `into`. If `read` returns a value for a key, that value is used. */
  properties(object: object, into: Copy, keys?: readonly (string | symbol)[], read?: (key: string) => unknown): Copy;
  /** Copies the items of a list. `length` is the size of the whole collection, or `NaN` if it is larger but unknown. */
  items(list: ArrayLike<unknown>, length: number): unknown[];
  pairs(pairs: readonly Pair[], size: number, typeName: string): unknown[];

  /** Runs the app's code, and returns `undefined` if that throws. `hook` identifies the code, to stop recursion. */
  tryHook<T>(hook: unknown, work: () => T): T | undefined;
  /**
   * Hides the values of an object's secret properties in all text that `work` copies. Use it around the result of
   * `toString` or `toJSON`. `foundAll` is false if the object was too large to search whole.
   */
  hidingSecretsOf<T>(object: object, work: (foundAll: boolean) => T): T;
}

/** Copies one kind of object. To add a kind, write a reader and add it to `readers/list.ts`. */
export interface Reader {
  /** Asked once for each class. */
  matches(type: ValueType): boolean;
  /** Returns the copy, or `undefined` to pass the object to the next reader. If it throws, the value is unreadable. */
  read(object: object, type: ValueType, copy: Copying): unknown;
}

/** The copy of a value that is shown as one text, or as a list. docs/values.md has the forms. */
export const typedCopy = (typeName: string, value: unknown): Copy => ({ $type: typeName, $value: value });

/** The copy of an object whose content cannot be shown. The marker keeps it from looking empty. */
export const opaqueCopy = (typeName: string): Copy => ({ $type: typeName, [NOTE_KEY]: UNREADABLE });

/** Whether a class or one of its `#fields` has a secret name. Such a secret cannot be read, so it cannot be found in text. */
export const hasSecretName = ({ name, privateNames }: ValueType, { redactor }: Copying): boolean =>
  [name, ...privateNames].some(redactor.isSecretName);

/** A reader's `matches`, for built-in classes and all that extend them. */
export const extendsOneOf =
  (names: readonly string[]): Reader['matches'] =>
  (type) =>
    builtInAmong(type, names) !== undefined;
