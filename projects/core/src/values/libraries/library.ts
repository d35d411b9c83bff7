import type { IsSecretName, LibrarySecrets } from '../../redaction/secret-keys';
import type { Reader } from '../reader';
import type { ValueType } from '../value-type';

/** What is special about one library's objects. To add a library, write one of these and add it to `list.ts`. */
export interface Library extends LibrarySecrets {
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
  /** The secrets that an object repeats in its messages. They are hidden in all text inside the object. */
  secretsIn?(object: object, type: ValueType, isSecretName: IsSecretName): string[] | undefined;
}
