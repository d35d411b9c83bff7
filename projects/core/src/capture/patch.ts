/**
 * Replaces a method, or gives nothing if it is read-only. The undo puts the original back, unless someone has patched
 * over ours or locked it since.
 */
export function patch<T extends object, Key extends keyof T>(
  owner: T,
  key: Key,
  replacement: T[Key],
): (() => void) | undefined {
  const original = owner[key];
  trySet(owner, key, replacement);
  // Not a check for ours: a setter may wrap what it is given.
  if (owner[key] === original) return undefined;
  return () => {
    if (owner[key] === replacement) trySet(owner, key, original);
  };
}

function trySet<T extends object, Key extends keyof T>(owner: T, key: Key, value: T[Key]): void {
  try {
    owner[key] = value;
  } catch {
    // It stays as it is.
  }
}
