/** In Unicode mode a surrogate pair is one character, so this matches only an unpaired surrogate. */
const LONE_SURROGATE = /* @__PURE__ */ RegExp('[\\ud800-\\udfff]', 'gu');

/** A much quicker first test, since most text has no surrogates. */
const ANY_SURROGATE = /[\ud800-\udfff]/;

/** Replaces each unpaired surrogate with U+FFFD, because a strict decoder would refuse the whole document. */
export const wellFormed = (text: string): string =>
  ANY_SURROGATE.test(text) ? text.replace(LONE_SURROGATE, '\ufffd') : text;

/** Cuts a text to at most `length`, without splitting a character. */
export function startOf(text: string, length: number): string {
  const splitsPair = (text.codePointAt(length - 1) ?? 0) > 0xffff;
  return text.slice(0, splitsPair ? length - 1 : length);
}

/** Cuts a text that is longer than `length`, and marks the cut with an ellipsis. */
export const truncate = (text: string, length: number): string =>
  text.length > length ? `${startOf(text, length)}…` : text;
