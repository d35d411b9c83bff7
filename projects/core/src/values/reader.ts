import { builtInAmong, type ValueType } from './value-type';

/** A recorded object: plain data. */
export type Copy = Record<string, unknown>;

/** How a reader copies what is inside its value. Each of these is bounded and redacted. */
export interface Copying {
  value(value: unknown): unknown;
  text(text: string): string;
  /** Copies properties into `into`: the given ones, or the object's own. */
  properties(object: object, into: Copy, keys?: readonly string[]): Copy;
  /** Copies the items of an array or its like. */
  indexed(list: object, length: number): unknown[];
  items(items: Iterator<unknown>, size: number): unknown[];
  pairs(pairs: Iterator<readonly [key: unknown, value: unknown]>, size: number): unknown[];
}

/** Knows one kind of class instance. To add a kind, write one and list it in `readers/list.ts`. */
export interface Reader {
  /** Asked once for each class. */
  matches(type: ValueType): boolean;
  /** Gives the copy. If it throws, the value is recorded as unreadable. */
  read(object: object, type: ValueType, copy: Copying): unknown;
}

/** The copy of a value that is shown as one text, or as a list. docs/values.md has the forms. */
export const typed = (typeName: string, value: unknown): Copy => ({ $type: typeName, $value: value });

/** A reader's `matches`, for built-in classes and all that extend them. */
export const extendsOneOf =
  (names: readonly string[]): Reader['matches'] =>
  (type) =>
    builtInAmong(type, names) !== undefined;
