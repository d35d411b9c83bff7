/** Returns the result of `work`, or `undefined` if it throws. Use it where a failure is normal, as with blocked storage. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
