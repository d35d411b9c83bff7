/** In Unicode mode, a pair of surrogates is one character, so this finds only a lone one. */
const LONE_SURROGATE = /\p{Cs}/gu;

/** Much quicker, and most text has none. */
const ANY_SURROGATE = /[\ud800-\udfff]/;

/** Replaces each half of a broken pair with U+FFFD. Strict decoders refuse a whole document over one. */
export const wellFormed = (text: string): string =>
  ANY_SURROGATE.test(text) ? text.replace(LONE_SURROGATE, '\ufffd') : text;

/** The start of a text, at most `length` long, that does not end inside a character. */
export function startOf(text: string, length: number): string {
  const splitsPair = (text.codePointAt(length - 1) ?? 0) > 0xffff;
  return text.slice(0, splitsPair ? length - 1 : length);
}
