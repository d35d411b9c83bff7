import { isObject, toText } from '../base/objects';
import { ownValue } from './property';
import type { PathKey, Redactor } from './redactor';

/** How deep an object's own properties are searched. */
const DEPTH = 2;
const MAX_KEYS = 100;

/** The values of an object's secret properties, as text. Its own `toString` or `toJSON` may spell them out. */
export function secretValuesOf(object: object, redactor: Redactor, path: readonly PathKey[], depth = DEPTH): string[] {
  const isList = Array.isArray(object) || ArrayBuffer.isView(object);
  const keys = depth > 0 && !isList ? Object.keys(object).slice(0, MAX_KEYS) : [];
  return keys.flatMap((key) => {
    const value = ownValue(object, key);
    const keyPath = [...path, key];
    if (isObject(value)) return secretValuesOf(value, redactor, keyPath, depth - 1);
    const isSecret =
      redactor.testFor(key)?.(value, { owner: object, ownerName: '' }) || redactor.isSecretPath?.(keyPath);
    return isSecret && value ? [toText(value)] : [];
  });
}
