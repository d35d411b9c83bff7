import { UNREADABLE } from '../base/objects';
import { NOTE_KEY } from '../model/markers';
import type { Redactor } from './redactor';
import { builtInAmong, type ValueType } from './value-type';

/** A recorded object: plain data. */
export type Copy = Record<string, unknown>;

export type Pair = readonly [key: unknown, value: unknown];

/** How a reader copies what is inside its value. Each copy is bounded and redacted. */
export interface Copying {
  /** The most items that a list keeps. */
  readonly maxItems: number;
  /** Whether an instance's `toJSON`, `toString` and iterator may run. */
  readonly usesOwnForms: boolean;
  readonly redactor: Redactor;

  value(value: unknown): unknown;
  text(text: string): string;
  /** Copies properties into `into`: the given ones, or the object's own. `read` may give a value in a key's place. */
  properties(object: object, into: Copy, keys?: readonly (string | symbol)[], read?: (key: string) => unknown): Copy;
  /** Copies the items of an array or its like. `length` may be more than it holds, or `NaN` for an unknown lot more. */
  items(list: ArrayLike<unknown>, length: number): unknown[];
  pairs(pairs: readonly Pair[], size: number, typeName: string): unknown[];

  /** Runs the app's code, which may throw or log. `hook` stands for it. Gives nothing if it fails. */
  attempt<T>(hook: unknown, work: () => T): T | undefined;
  /**
   * For what an object says of itself: hides the values of its secret properties in all text that `work` copies.
   * `work` is told if the object was too large to find them all.
   */
  hidingSecretsOf<T>(object: object, work: (areAllKnown: boolean) => T): T;
}

/** Knows one kind of object. To add a kind, write one and list it in `readers/list.ts`. */
export interface Reader {
  /** Asked once for each class. */
  matches(type: ValueType): boolean;
  /** Gives the copy, or nothing to leave the object to the next reader. If it throws, the value is unreadable. */
  read(object: object, type: ValueType, copy: Copying): unknown;
}

/** The copy of a value that is shown as one text, or as a list. docs/values.md has the forms. */
export const typed = (typeName: string, value: unknown): Copy => ({ $type: typeName, $value: value });

/** The copy of an object whose content cannot be shown. It must not look empty. */
export const opaque = (typeName: string): Copy => ({ $type: typeName, [NOTE_KEY]: UNREADABLE });

/** Whether a class's name, or that of a `#field`, tells of a secret that we cannot see and so cannot take out. */
export const hidesSecret = ({ name, privateNames }: ValueType, { redactor }: Copying): boolean =>
  [name, ...privateNames].some(redactor.isSecretName);

/** A reader's `matches`, for built-in classes and all that extend them. */
export const extendsOneOf =
  (names: readonly string[]): Reader['matches'] =>
  (type) =>
    builtInAmong(type, names) !== undefined;
