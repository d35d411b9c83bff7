import { attempt } from '../base/attempt';

/**
 * Replaces a method and returns the undo, or `undefined` if the method is read-only. The undo restores the original,
 * unless someone has patched or locked the method since.
 */
export function patch<T extends object, Key extends keyof T>(
  owner: T,
  key: Key,
  replacement: T[Key],
): (() => void) | undefined {
  const original = owner[key];
  attempt(() => Reflect.set(owner, key, replacement));
  // Compares with the original and not with the replacement, because a setter may wrap the replacement.
  if (owner[key] === original) return undefined;
  return () => {
    if (owner[key] === replacement) attempt(() => Reflect.set(owner, key, original));
  };
}
