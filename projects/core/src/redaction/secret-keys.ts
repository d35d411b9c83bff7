import { isNeverSecret, isObject, toText } from '../base/objects';
import { readProperty } from '../base/properties';
import { NO_SECRET } from '../model/markers';
import { hasSecretWord, judgeByName, type Verdict } from './secret-names';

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
export type SecretTest = (value: unknown, place: Place) => Verdict;

export type IsSecretName = (name: string) => boolean;

/** Longer text is never taken for a secret name. */
export const MAX_NAME_LENGTH = 100;

export interface KeyRule {
  /** Matched against the result of `normalizeKey`. */
  readonly keys: RegExp;
  isSecret(value: unknown, place: Place, isSecretName: IsSecretName): boolean;
}

/** Gives the same text for `API_KEY`, `api-key` and `apiKey`. */
export const normalizeKey = (key: string): string => key.toLowerCase().replace(/[-_. ()]/g, '');

/** Keys that hold a value whose name is found elsewhere. `resolved` is the other field that yup compared with. */
export const VALUE_KEYS = /^((new|old|original|default|initial)?value|initial|resolved)$/;

/** Keys beside a value that may hold its name, as in `{ name: 'Authorization', value }`. */
const NAME_KEYS = ['name', 'key', 'param', 'path', 'propertyPath', 'type'];

/** The keys of an event that reveal what was typed. */
const TYPED_TEXT_KEYS = /^(key|(key|char)?code|which|data|oldvalue)$/;

/** The values of `fetch`'s `credentials` option. */
const FETCH_MODES: readonly unknown[] = ['omit', 'same-origin', 'include'];

/** A shorter code is a country, a currency or a status. */
const MIN_CODE_LENGTH = 4;

/** An object with `session_state` is an OpenID Connect response, which is a parsed query. */
const isInQuery = ({ owner, ownerName = '' }: Place): boolean =>
  /(params|query)$/i.test(ownerName) || 'session_state' in owner;

/** Outside a shadow root an event's `target` is the host element, so this reads the start of the event's path too. */
function isFromPasswordInput(owner: object): boolean {
  // React's event wraps the browser's.
  const event = readProperty(owner, 'nativeEvent') ?? owner;
  const innermost = globalThis.Event && event instanceof Event && event.composedPath()[0];
  return readProperty(Object(innermost || readProperty(owner, 'target')), 'type') === 'password';
}

const RULES: readonly KeyRule[] = [
  // An HTTP client's `auth` option is secret. A store's `auth` slice, which has no password, is not.
  { keys: /^x?auth$/, isSecret: (value) => !isObject(value) || 'password' in value || 'pass' in value },
  // OAuth's code, and the signature of a signed URL.
  { keys: /^code$/, isSecret: (value, place) => isInQuery(place) && toText(value).length >= MIN_CODE_LENGTH },
  { keys: /^sig(nature)?$/, isSecret: (_value, place) => isInQuery(place) },
  // A map's pin is an object, and a circuit board's is a small number.
  { keys: /pin(code|number)?$/, isSecret: (value) => !isObject(value) && /^\d{4}/.test(toText(value)) },
  {
    keys: VALUE_KEYS,
    isSecret: (_value, { owner, ownerName = '' }, isSecretName) =>
      // A cookie has `sameSite`.
      'sameSite' in owner ||
      isSecretName(ownerName) ||
      NAME_KEYS.some((key) => {
        const name = readProperty(owner, key);
        return typeof name === 'string' && !name.startsWith('/') && isSecretName(name);
      }),
  },
  {
    keys: TYPED_TEXT_KEYS,
    isSecret: (_value, { owner }) => isFromPasswordInput(owner),
  },
];

/** The default test for the values under a key, or `undefined` if those values are never secret. */
export function defaultTestFor(
  key: string,
  isSecretName: IsSecretName,
  libraryRules: readonly KeyRule[],
): SecretTest | undefined {
  const name = normalizeKey(key);
  const isByName = hasSecretWord(name);
  const rules = [...RULES, ...libraryRules].filter(({ keys }) => keys.test(name));
  if (!isByName && !rules.length) return undefined;
  return (value, place) => {
    if (isNeverSecret(value)) return false;
    if (!isByName) return rules.some((rule) => rule.isSecret(value, place, isSecretName));
    const isExempt = FETCH_MODES.includes(value) || NO_SECRET in Object(value);
    return !isExempt && judgeByName(value, key, name, place.ownerName);
  };
}
