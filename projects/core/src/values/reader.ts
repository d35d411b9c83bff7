import type { Guard } from '../base/guard';
import { UNREADABLE } from '../base/objects';
import { NOTE_KEY } from '../model/markers';
import type { Redactor } from '../redaction/redactor';
import type { SecretTest } from '../redaction/secret-keys';
import type { Limits } from './limits';
import type { ValueType } from './value-type';

/** A recorded object: plain data. */
export type Copy = Record<string, unknown>;

export type Pair = readonly [key: unknown, value: unknown];

/** How a key is copied. */
export interface KeyInfo {
  /** The key in the copy. */
  readonly name: string;
  readonly isSecret?: SecretTest;
  /** Whether the key is copied unchanged, and no rule applies to its value. */
  readonly isOrdinary: boolean;
}

/** Returns the value to copy in place of an object. Usually that is the object itself. */
export type Replacer = (object: object) => unknown;

/** What all calls under one set of options share. */
export interface CopyRules {
  readonly limits: Required<Limits>;
  readonly redactor: Redactor;
  /** Whether an object's own getters may run. */
  readonly getters?: boolean;
  /** Unless this is `false`, an instance's `toJSON`, `toString` and iterator may run. */
  readonly toJSON?: boolean;
  readonly replace?: Replacer;
  readonly guard: Guard;
  keyInfo(key: string): KeyInfo;
}

/** What a reader uses to copy the contents of its object. Every method applies the limits and redaction. */
export interface Copying {
  readonly rules: CopyRules;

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
  appliesTo(type: ValueType): boolean;
  /** Returns the copy, or `undefined` to pass the object to the next reader. If it throws, the value is unreadable. */
  read(object: object, type: ValueType, copy: Copying): unknown;
}

/** The copy of a value that is shown as one text, or as a list. docs/formats.md has the forms. */
export const typedCopy = (typeName: string, value: unknown): Copy => ({ $type: typeName, $value: value });

/** The copy of an object whose content cannot be shown. The marker keeps it from looking empty. */
export const opaqueCopy = (typeName: string): Copy => ({ $type: typeName, [NOTE_KEY]: UNREADABLE });

/** Whether a class or one of its `#fields` has a secret name. Such a secret cannot be read, so it cannot be found in text. */
export const hasSecretName = ({ name, privateNames }: ValueType, { rules }: Copying): boolean =>
  [name, ...privateNames].some(rules.redactor.isSecretName);

/** Reads a property through the prototype of the object's built-in class, so that no subclass's override runs. */
export type GetBuiltIn = <T = unknown>(key: string) => T;

/** A built-in method that takes no arguments. */
export type Method<T> = (this: object) => T;

/** Makes a reader for each of these built-in classes and its subclasses. `read` is also told which class it is. */
export const builtInReaders = (
  names: readonly string[],
  read: (object: object, type: ValueType, copy: Copying, get: GetBuiltIn, builtInName: string) => unknown,
): Reader[] =>
  names.map((name) => ({
    appliesTo: (type) => type.builtIns.has(name),
    read: (object, type, copy) =>
      read(object, type, copy, (key) => Reflect.get(type.builtIns.get(name) as object, key, object), name),
  }));
