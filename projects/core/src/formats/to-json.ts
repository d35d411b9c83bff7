/** Any escape, so that an escaped backslash is passed over. `JSON.stringify` escapes only lone surrogates. */
const ESCAPE = /\\(?:(ud[89a-f]..)|.)/g;

/** `JSON.stringify`, as well-formed Unicode. */
export function toJson(value: unknown, replacer?: (key: string, value: unknown) => unknown): string {
  const json = JSON.stringify(value, replacer);
  return json.includes('\\ud') ? json.replace(ESCAPE, (escape, surrogate) => (surrogate ? '\ufffd' : escape)) : json;
}
