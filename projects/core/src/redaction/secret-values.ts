import { attempt } from '../base/attempt';
import { isNeverSecret, isObject, toText } from '../base/objects';
import { ownValue } from '../base/properties';
import type { PathKey, Redactor } from './redactor';

// An object's `toString` or `toJSON` may repeat a secret without its key. So the object's secret values are collected
// first, and then hidden wherever they occur in the result.

/** In a typed array, this many bytes count as one property. */
const BYTES_PER_PROPERTY = 8;

/** A shorter value, such as `passwordMinLength` or a token's `decimals`, would be found in any text by chance. */
const MIN_SECRET_LENGTH = 4;

/** Text to hide, or its pattern. */
export type Secret = string | RegExp;

/** What to look for in text, for one secret value. */
type FormsOf = (value: unknown, hasSecretKey?: boolean) => Secret[];

/** As a message would quote it. Without its quotes, the password `a` would match any text. */
export const asQuoted: FormsOf = (value) => (typeof value === 'string' ? [`"${value}"`, JSON.stringify(value)] : []);

/** As any text would repeat it. A short value counts only if it is a string directly under a secret key. */
export function asRepeated(value: unknown, hasSecretKey?: boolean): Secret[] {
  const text = toText(value);
  if (text.length >= MIN_SECRET_LENGTH) return [text];
  if (!hasSecretKey || typeof value !== 'string') return [];
  return [/^\w+$/.test(text) ? RegExp(`(\\b|_)${text}(\\b|_)`, 'g') : text];
}

/**
 * The values of an object's secret properties at any depth, and how many properties were counted. If that is more than
 * `maxProperties`, the search stopped early.
 */
export function secretValuesOf(
  root: object,
  redactor: Redactor,
  rootPath: readonly PathKey[],
  maxProperties: number,
  formsOf: FormsOf,
): [secrets: Secret[], count: number] {
  const secrets: Secret[] = [];
  // A loop over a Map also visits the entries that are added during the loop, so the search is breadth-first.
  const found = new Map<object, [path: readonly PathKey[], isInSecret?: boolean]>([[root, [rootPath]]]);
  let count = 0;

  for (const [owner, [path, isInSecret]] of found) {
    if (Array.isArray(owner) && count + owner.length > maxProperties) return [secrets, Infinity];
    const keys = ArrayBuffer.isView(owner) ? [] : Object.getOwnPropertyNames(owner);
    count += ArrayBuffer.isView(owner) ? owner.byteLength / BYTES_PER_PROPERTY : keys.length;
    if (count > maxProperties) break;

    const visit = (key: string): void => {
      const value = ownValue(owner, key);
      if (isNeverSecret(value) || typeof value === 'function') return;
      const keyPath = [...path, key];
      const hasSecretKey = !!redactor.testFor(key)?.(value, { owner }) || redactor.isSecretPath?.(keyPath);
      const isSecret = isInSecret || hasSecretKey;
      if (isObject(value)) {
        if (!found.has(value)) found.set(value, [keyPath, isSecret]);
      } else if (isSecret) secrets.push(...formsOf(value, hasSecretKey));
    };
    // A revoked Proxy, such as a finished Immer draft, must not make the object around it unreadable.
    for (const key of keys) attempt(() => visit(key));
  }
  return [secrets, count];
}
