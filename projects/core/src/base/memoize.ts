const MAX_RESULTS = 1000;
const MAX_KEY_LENGTH = 100;

/** Caches results by key. To bound its memory, it skips long keys and empties itself when it is full. */
export function memoize<T extends object | string>(
  compute: (key: string) => T,
  maxKeyLength = MAX_KEY_LENGTH,
): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => {
    const known = results.get(key);
    if (known) return known;
    if (results.size > MAX_RESULTS) results.clear();
    const result = compute(key);
    if (key.length < maxKeyLength) results.set(key, result);
    return result;
  };
}
