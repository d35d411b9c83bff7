import { isObject, toText } from '../base/objects';
import { ownValue } from './property';
import type { PathKey, Redactor } from './redactor';

// An object's own `toString` or `toJSON` may spell out its secrets under no key, so they are collected first.

/** The most properties of one object that are looked at. */
const MAX_PROPERTIES = 2000;

/** So many bytes count as one property. */
const BYTES_PER_PROPERTY = 8;

/** A shorter value, such as `passwordMinLength` or a token's `decimals`, would be found in any text by chance. */
const LEAST_LENGTH = 4;

/** Text to hide, or its pattern. */
export type Secret = string | RegExp;

/** How to find a secret value in text. Nothing if it is too short to tell, and more likely a setting. */
function toSecret(value: unknown, hasSecretKey: boolean): Secret | undefined {
  const text = toText(value);
  if (text.length >= LEAST_LENGTH) return text;
  if (!hasSecretKey || typeof value !== 'string') return undefined;
  return /^\w+$/.test(text) ? RegExp(`(\\b|_)${text}(\\b|_)`, 'g') : text;
}

export interface SecretValues {
  /** The values of secret properties, at any depth. */
  readonly secrets: readonly Secret[];
  /** False if the object is too large to be searched whole. */
  readonly isComplete: boolean;
  /** How many properties were looked at. */
  readonly searched: number;
}

export function secretValuesOf(
  root: object,
  redactor: Redactor,
  rootPath: readonly PathKey[],
  most: number,
): SecretValues {
  const secrets: Secret[] = [];
  // A Map's loop also visits what is added on the way, so this goes level by level.
  const found = new Map<object, { path: readonly PathKey[]; isSecret: boolean }>([
    [root, { path: rootPath, isSecret: false }],
  ]);
  const limit = Math.min(most, MAX_PROPERTIES);
  let room = limit;

  for (const [owner, { path, isSecret: isInSecret }] of found) {
    const isTooLong = Array.isArray(owner) && owner.length > room;
    const keys = isTooLong || ArrayBuffer.isView(owner) ? [] : Object.keys(owner);
    room -= ArrayBuffer.isView(owner) ? owner.byteLength / BYTES_PER_PROPERTY : keys.length;
    if (isTooLong || room < 0) return { secrets, isComplete: false, searched: limit };

    for (const key of keys) {
      const value = ownValue(owner, key);
      const keyPath = [...path, key];
      const hasSecretKey =
        !!redactor.testFor(key)?.(value, { owner, ownerName: '' }) || !!redactor.isSecretPath?.(keyPath);
      const isSecret = isInSecret || hasSecretKey;
      if (!value || typeof value === 'function' || typeof value === 'boolean') continue;
      if (!isObject(value)) {
        const secret = isSecret && toSecret(value, hasSecretKey);
        if (secret) secrets.push(secret);
      } else if (!found.has(value)) found.set(value, { path: keyPath, isSecret });
    }
  }
  return { secrets, isComplete: true, searched: limit - room };
}
