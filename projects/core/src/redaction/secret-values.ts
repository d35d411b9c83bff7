import { isObject, toText } from '../base/objects';
import { ownValue } from '../base/properties';
import type { PathKey, Redactor } from './redactor';

// An object's `toString` or `toJSON` may repeat a secret without its key. So the object's secret values are collected
// first, and then hidden wherever they occur in the result.

/** The search of one object stops after this many properties. */
const MAX_PROPERTIES = 2000;

/** In a typed array, this many bytes count as one property. */
const BYTES_PER_PROPERTY = 8;

/** A shorter value, such as `passwordMinLength` or a token's `decimals`, would be found in any text by chance. */
const MIN_SECRET_LENGTH = 4;

/** Text to hide, or its pattern. */
export type Secret = string | RegExp;

/** What to look for in text. A short value counts only if it is a string directly under a secret key. */
function toSecret(value: unknown, hasSecretKey: boolean): Secret | undefined {
  const text = toText(value);
  if (text.length >= MIN_SECRET_LENGTH) return text;
  if (!hasSecretKey || typeof value !== 'string') return undefined;
  return /^\w+$/.test(text) ? RegExp(`(\\b|_)${text}(\\b|_)`, 'g') : text;
}

export interface SecretValues {
  /** The values of secret properties, at any depth. */
  readonly secrets: readonly Secret[];
  /** False if the object is too large to be searched whole. */
  readonly isComplete: boolean;
  /** How many properties were searched. */
  readonly searched: number;
}

export function secretValuesOf(
  root: object,
  redactor: Redactor,
  rootPath: readonly PathKey[],
  maxProperties: number,
): SecretValues {
  const secrets: Secret[] = [];
  // A loop over a Map also visits the entries that are added during the loop, so the search is breadth-first.
  const found = new Map<object, { path: readonly PathKey[]; isSecret: boolean }>([
    [root, { path: rootPath, isSecret: false }],
  ]);
  const limit = Math.min(maxProperties, MAX_PROPERTIES);
  let remaining = limit;

  for (const [owner, { path, isSecret: isInSecret }] of found) {
    const isTooLong = Array.isArray(owner) && owner.length > remaining;
    const keys = isTooLong || ArrayBuffer.isView(owner) ? [] : Object.keys(owner);
    remaining -= ArrayBuffer.isView(owner) ? owner.byteLength / BYTES_PER_PROPERTY : keys.length;
    if (isTooLong || remaining < 0) return { secrets, isComplete: false, searched: limit };

    for (const key of keys) {
      const value = ownValue(owner, key);
      const keyPath = [...path, key];
      const hasSecretKey = !!redactor.testFor(key)?.(value, { owner }) || !!redactor.isSecretPath?.(keyPath);
      const isSecret = isInSecret || hasSecretKey;
      if (!value || typeof value === 'function' || typeof value === 'boolean') continue;
      if (!isObject(value)) {
        const secret = isSecret && toSecret(value, hasSecretKey);
        if (secret) secrets.push(secret);
      } else if (!found.has(value)) found.set(value, { path: keyPath, isSecret });
    }
  }
  return { secrets, isComplete: true, searched: limit - remaining };
}
