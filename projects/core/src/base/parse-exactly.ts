/**
 * Strings are matched only so that the digits inside them are skipped. The group repeats once for each escape. If it
 * repeated for each character, a string of some megabytes would overflow the engine's stack.
 */
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const BIG_MARK = '\0big ';

/** Parses integers that are too large for a number as bigints. Otherwise a 64-bit id would silently change. */
export function parseExactly(json: string): unknown {
  if (!/\d{16}/.test(json)) return JSON.parse(json);
  const isBig = (token: string): boolean => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  const marked = json.replace(STRING_OR_NUMBER, (token) => (isBig(token) ? JSON.stringify(BIG_MARK + token) : token));
  return JSON.parse(marked, (_key, value) =>
    typeof value === 'string' && value.startsWith(BIG_MARK) ? BigInt(value.slice(BIG_MARK.length)) : value,
  );
}
