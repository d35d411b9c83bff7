/** Compares recorded values, which are plain data with no cycles. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b);
  return Object.keys(a).length === Object.keys(b).length && hasProperties(a, b);
}

/** Whether `whole` has each property of `part`, with the same value. */
export const hasProperties = (whole: object, part: object): boolean =>
  Object.keys(part).every((key) => key in whole && isSameValue(Reflect.get(whole, key), Reflect.get(part, key)));
