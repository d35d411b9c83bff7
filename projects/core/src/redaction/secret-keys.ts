import { isFlagOrEmpty, isObject, toText } from '../base/objects';
import { readProperty } from '../base/properties';
import { NO_SECRET } from '../model/markers';

// The default rules that say which values are secret, by the key that each value is under.

/** Where a value was found. */
export interface Place {
  /** The object that holds the value. */
  readonly owner: object;
  /** The owner's type, or the key that the owner is under, such as `URLSearchParams` or `params`. */
  readonly ownerName?: string;
  /** The objects from the logged argument down to the owner, if they are known. */
  readonly parents?: readonly object[];
}

/** Says whether a value is secret. Each key has its own test. */
export type SecretTest = (value: unknown, place: Place) => boolean;

export type IsSecretName = (name: string) => boolean;

/** Longer text is never taken for a secret name. */
export const MAX_NAME_LENGTH = 100;

interface KeyRule {
  /** Matched against the result of `normalizeKey`. */
  readonly keys: RegExp;
  isSecret(value: unknown, place: Place, isSecretName: IsSecretName): boolean;
}

/** What one library adds to the default rules. */
export interface LibrarySecrets {
  readonly rule?: KeyRule;
  /** Whether an object is shown even under a secret key. Its own properties are still checked. */
  isNoSecret?(object: object): boolean;
}

/** Gives the same text for `API_KEY`, `api-key` and `apiKey`. */
export const normalizeKey = (key: string): string => key.toLowerCase().replace(/[-_. ()]/g, '');

/** Some words count anywhere in a key, and others only at its end. `secretary`, `tokenCount` and `maxTokens` do not match. */
const SECRET_KEYS =
  /^pwd$|passw(or)?d|passphrase|passcode|secret(?!ar)|(token|(access|refresh|auth|api|id|session)tokens|authorization|cookies?|(api|access|private|auth|subscription)keys?|credentials?|(amz|goog)signature|(code|pkce)verifier|tokenhash|jwt|authzdata|(oob|verification)code)$/;

/** Keys that hold a value whose name is found elsewhere. */
export const VALUE_KEYS = /^((new|old|original|default|initial)?value|initial)$/;

/** Keys beside a value that may hold its name, as in `{ name: 'Authorization', value }`. */
const NAME_KEYS = ['name', 'key', 'param', 'path', 'propertyPath', 'type'];

/** The keys of an event that reveal what was typed. */
export const TYPED_TEXT_KEYS = /^(key|(key|char)?code|which|data|oldvalue)$/;

/** The values of `fetch`'s `credentials` option. */
const FETCH_MODES: readonly unknown[] = ['omit', 'same-origin', 'include'];

/** A shorter code is a country, a currency or a status. */
const MIN_CODE_LENGTH = 4;

/** An object with `session_state` is an OpenID Connect response, which is a parsed query. */
const isInQuery = ({ owner, ownerName = '' }: Place): boolean =>
  /(params|query)$/i.test(ownerName) || 'session_state' in owner;

const isInCookie = ({ owner, ownerName }: Place): boolean => ownerName === 'Cookie' || 'sameSite' in owner;

const isPasswordInput = (target: unknown): boolean => isObject(target) && readProperty(target, 'type') === 'password';

/** Outside a shadow root an event's `target` is the host element, so this reads the start of the event's path. */
export const isFromPasswordInput = (event: unknown): boolean =>
  !!globalThis.Event && event instanceof Event && isPasswordInput(event.composedPath()[0]);

const RULES: readonly KeyRule[] = [
  // An HTTP client's `auth` option is secret. A store's `auth` slice, which has no password, is not.
  { keys: /^x?auth$/, isSecret: (value) => !isObject(value) || 'password' in value || 'pass' in value },
  // OAuth's code, and the signature of a signed URL.
  { keys: /^code$/, isSecret: (value, place) => isInQuery(place) && toText(value).length >= MIN_CODE_LENGTH },
  { keys: /^sig(nature)?$/, isSecret: (_value, place) => isInQuery(place) },
  {
    keys: VALUE_KEYS,
    isSecret: (_value, place, isSecretName) =>
      isInCookie(place) ||
      NAME_KEYS.some((key) => {
        const name = readProperty(place.owner, key);
        return typeof name === 'string' && !name.startsWith('/') && isSecretName(name);
      }),
  },
  {
    keys: TYPED_TEXT_KEYS,
    isSecret: (_value, { owner }) => isPasswordInput(readProperty(owner, 'target')) || isFromPasswordInput(owner),
  },
];

/** The default test for the values under a key, or `undefined` if those values are never secret. */
export function defaultTestFor(
  key: string,
  isSecretName: IsSecretName,
  libraries: readonly LibrarySecrets[],
): SecretTest | undefined {
  const isNoSecret = (value: unknown): boolean =>
    isObject(value) && (NO_SECRET in value || libraries.some((library) => library.isNoSecret?.(value)));
  const allRules: KeyRule[] = [
    { keys: SECRET_KEYS, isSecret: (value) => !FETCH_MODES.includes(value) && !isNoSecret(value) },
    ...RULES,
    ...libraries.flatMap((library) => library.rule ?? []),
  ];
  const normalized = normalizeKey(key);
  const rules = allRules.filter(({ keys }) => keys.test(normalized));
  if (!rules.length) return undefined;
  return (value, place) => !isFlagOrEmpty(value) && rules.some((rule) => rule.isSecret(value, place, isSecretName));
}
