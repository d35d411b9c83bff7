/** Matches every escape, so that an escaped backslash is skipped. `JSON.stringify` escapes only lone surrogates. */
const ESCAPE = /\\(?:(ud[89a-f]..)|.)/g;

/** Like `JSON.stringify`, but replaces lone surrogates, which strict decoders refuse. */
export function toJson(value: unknown, replacer?: (key: string, value: unknown) => unknown): string {
  const json = JSON.stringify(value, replacer);
  return json.includes('\\ud') ? json.replace(ESCAPE, (escape, surrogate) => (surrogate ? '\ufffd' : escape)) : json;
}
