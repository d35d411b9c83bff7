/** Replaces a method. The undo puts the original back, unless someone has patched over ours. */
export function patch<T, Key extends keyof T>(owner: T, key: Key, replacement: T[Key]): () => void {
  const original = owner[key];
  owner[key] = replacement;
  return () => {
    if (owner[key] === replacement) owner[key] = original;
  };
}
