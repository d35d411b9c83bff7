import type { KeyRule } from '../../redaction/secret-keys';
import type { Reader } from '../reader';

/** What is special about one library's objects. To add a library, write one of these and add it to `list.ts`. */
export interface Library {
  /** Which of the library's values are secret, beside those that the default rules find. */
  readonly rule?: KeyRule;
  /** Copies one of the library's objects. It is offered every object that extends no built-in class. */
  readonly read?: Reader['read'];
  /** Returns what to record in place of one of the library's arrays. */
  readArray?(array: readonly unknown[]): unknown;
  /** Whether an object that looks plain must go to `read`. The quick copier asks this before it lists the keys. */
  needsRead?(object: object): boolean;
  /** An object whose `toJSON` and `toString` are called in place of this object's, which have side effects. */
  conversionsOf?(object: object): object | undefined;
  /** Whether the library adds this key to errors and platform objects for its own use. */
  addsKey?(key: string): boolean;
}
