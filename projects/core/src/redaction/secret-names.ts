import { isNeverSecret, isObject, toText } from '../base/objects';
import { isPlainObject, ownValue } from '../base/properties';
import { looksSecret } from './secret-looks';

// Judges a value whose key has a secret word. The key may name the secret, as `password` does, or only be about it, as
// `passwordMinLength` and `forgotPassword` are. When in doubt, a value is hidden.

/** `true` hides a value whole. A test opens an object, and judges each of its members. */
export type Verdict = boolean | MemberTest | undefined;

export type MemberTest = (value: unknown, key: string | number) => Verdict;

/** The keys that name a secret. `tokenCount` and `maxTokens` do not. */
const SECRET_NAME =
  /^pwd$|(passw(or)?d(hash)?|passphrase|passcode|secret|(access|refresh|auth|api|id|session)token|token(hash|value)|jwt|authorization|authzdata|cookie|credential|(api|access|private|auth|secret|subscription)key|(amz|goog)signature|(code|pkce)verifier|(oob|verification|confirmation|security|onetime|twofactor|reset|otp|[2m]fa|sms|auth|recovery|backup|card)code|cv[cnv]2?|csc|otp|ssn|(card|security)number)s?$/;

/** The keys that may hold a secret, or something about one. A plain `token` may be a theme's or a currency's. */
const SECRET_MENTION = /passw|passphrase|passcode|secret(?!ar)|tokens?$/;

/** The state of a page or a form, which only ends as a secret's name does. */
const PASSWORD_FLOW = /(forgot|reset|change|update)password$/;

/** A position in a list, which grants nothing. Facebook's `FB_PAGE_TOKEN` is none. */
const PAGE_TOKEN = /(^page|next|nextpage|pagination|continuation)token$/;

/** The keys, in snake case, that hold a measure or a description, such as `password_min_length`. */
const DESCRIPTION =
  /(^|[\W_])((length|count|at|ms|time|strength|policy|errors?|messages?|label|placeholder|step|status|type|name|email|id)|(first|per|max)_(\w+_)?token)$/i;

/** Tells a validation message from a passphrase. */
const MESSAGE = /\b(must|too|can't|should|required|invalid)\b/i;

/** A larger number may be a code, or a password of digits. */
const MAX_PLAIN_NUMBER = 999;

const isDescription = (key: string | number): boolean => DESCRIPTION.test(`${key}`.replace(/([a-z])([A-Z])/g, '$1_$2'));

/** Hides only what could be a token. */
const byLook: MemberTest = (value) =>
  typeof value === 'string' ? looksSecret(value) : ArrayBuffer.isView(value) || (isObject(value) && byLook);

/** A password can be any text. So this shows text only under a key that describes something. */
const byKey: MemberTest = (value, key) => {
  if (isPlainObject(value)) return byKey;
  if (isDescription(key)) return byLook(value, key);
  if (Array.isArray(value)) return byKey;
  // The numbers in a list may be a key's bytes.
  const isPlainNumber = typeof value === 'number' && value <= MAX_PLAIN_NUMBER && typeof key === 'string';
  return !isPlainNumber && !isNeverSecret(value);
};

/** Returns `true` unless the value is a validation message, such as `['is too short']` or `{ type, message }`. */
function judgeAsMessages(value: unknown): Verdict {
  const first = Array.isArray(value) ? ownValue(value, 0) : value;
  if (isObject(first)) return ['message', 'errors', '_errors'].some((key) => key in first) ? byKey : true;
  const text = toText(first);
  // Outside a list, a message must also name its field.
  const isMessage = MESSAGE.test(text) && (isObject(value) || /password /i.test(text));
  return !isMessage || byLook(value, 0);
}

/** `name` is a key as `normalizeKey` gives it. */
export const hasSecretWord = (name: string): boolean =>
  (SECRET_NAME.test(name) || SECRET_MENTION.test(name)) && !PAGE_TOKEN.test(name);

/** `ownerName` is the key above this one. */
export function judgeByName(value: unknown, key: string, name: string, ownerName = ''): Verdict {
  if (/errors$/i.test(ownerName)) return byKey(value, ownerName);
  if (!SECRET_NAME.test(name) || PASSWORD_FLOW.test(name)) {
    // `tokens` is a count, unless it holds some.
    if (name.endsWith('tokens')) return isObject(value) && byLook;
    if (!name.endsWith('token') || isDescription(key)) return byKey(value, key);
    if (isPlainObject(value)) return byLook;
  }
  return judgeAsMessages(value);
}
