import { isObject, tellsNothing, toText } from '../base/objects';
import { NO_SECRET } from '../model/markers';
import { isAboutSecret } from './complaints';
import { ownValue, readProperty } from './property';

// Which values are secret by default, by the key that they are under.

/** Where a value stands. */
export interface Place {
  /** The object that has it. */
  readonly owner: object;
  /** That object's type or its own key, such as `URLSearchParams` or `params`. */
  readonly ownerName: string;
  /** The objects on the way to it, where those are known. */
  readonly parents?: readonly object[];
}

/** Says whether a value under some key is secret. */
export type SecretTest = (value: unknown, place: Place) => boolean;

interface KeyRule {
  /** Matched against the key after `normalizeKey`. */
  readonly keys: RegExp;
  isSecret(value: unknown, place: Place, isSecretName: (name: string) => boolean): boolean;
}

/** The same for every spelling style: `API_KEY`, `api-key`, `apiKey`. */
export const normalizeKey = (key: string): string => key.toLowerCase().replace(/[-_. ()]/g, '');

/** A word anywhere, or an ending. Spares `secretary`, `tokenCount` and `maxTokens`. */
const USUAL_KEYS =
  /^pwd$|passw(or)?d|passphrase|passcode|secret(?!ar)|(token|(access|refresh|auth|api|id|session)tokens|authorization|cookies?|(api|access|private|auth|subscription)keys?|credentials?|(amz|goog)signature|(code|pkce)verifier|tokenhash|jwt|authzdata|(oob|verification)code)$/;

/** The `credentials` of a fetch. */
const FETCH_MODES: readonly unknown[] = ['omit', 'same-origin', 'include'];

/** The siblings that say what a `value` is the value of. */
const NAMING_KEYS = ['name', 'key', 'param', 'path', 'propertyPath', 'type'];

/** A country, a currency or a status is shorter. */
const MIN_CODE_LENGTH = 4;

/** Also in the answer of an OpenID Connect provider, which is a parsed query. */
const isInQuery = ({ owner, ownerName }: Place): boolean =>
  /(params|query)$/i.test(ownerName) || 'session_state' in owner;

function isPasswordInput(target: unknown): boolean {
  return isObject(target) && readProperty(target, 'type') === 'password';
}

/** Outside a shadow root, an event's `target` is the host. React's event wraps the browser's. */
function targetsOf(owner: object): unknown[] {
  const event = ownValue(owner, 'nativeEvent') ?? owner;
  const isEvent = !!globalThis.Event && event instanceof Event;
  return [readProperty(owner, 'target'), isEvent && event.composedPath()[0]];
}

/** Why a password is invalid, as an adapter or React Hook Form gives it. What is inside it is still judged. */
const isVerdict = (value: unknown): boolean =>
  isObject(value) && (NO_SECRET in value || ('type' in value && 'message' in value && !('value' in value)));

const isCookie = ({ owner, ownerName }: Place): boolean => ownerName === 'Cookie' || 'sameSite' in owner;

/** A form library's object for a password's field, which keeps the value somewhere inside it. */
function isPasswordField(object: object): boolean {
  const name = ownValue(object, 'name');
  return typeof name === 'string' && /password$/i.test(name) && 'form' in object;
}

/** Such as `auth/setToken` or `[Auth] Token Refreshed`. The payload of `auth/resetPassword/rejected` is a reason. */
function isSecretAction({ owner }: Place, isSecretName: (name: string) => boolean): boolean {
  // NGXS has it on the action's class.
  const type = ownValue(owner, 'type') ?? ownValue(Object(readProperty(owner, 'constructor')), 'type');
  if (typeof type !== 'string' || /fail|reject|error/i.test(type)) return false;
  // Not the slice or the source: `forgotPassword/setEmail` has no secret.
  const event = type.replace(/^\[.*?]|^[^/]*\//, '');
  return isSecretName(event) || isSecretName(event.replace(/\W+/g, '.'));
}

const RULES: readonly KeyRule[] = [
  {
    keys: USUAL_KEYS,
    isSecret: (value) => !FETCH_MODES.includes(value) && !isVerdict(value),
  },
  // A login, as axios and Node take it. Not a store's `auth` slice.
  { keys: /^x?auth$/, isSecret: (value) => (isObject(value) ? 'password' in value || 'pass' in value : true) },
  // OAuth's code, and the signature of a signed URL.
  { keys: /^code$/, isSecret: (value, place) => isInQuery(place) && toText(value).length >= MIN_CODE_LENGTH },
  { keys: /^sig(nature)?$/, isSecret: (_value, place) => isInQuery(place) },
  // As in `{ name: 'Authorization', value }`.
  {
    keys: /^((new|old|original|default|initial)?value|initial)$/,
    isSecret: (_value, place, isSecretName) =>
      isCookie(place) ||
      (!!place.parents?.some(isPasswordField) && isSecretName('password')) ||
      NAMING_KEYS.some((key) => {
        const name = readProperty(place.owner, key);
        return typeof name === 'string' && !name.startsWith('/') && isSecretName(name);
      }),
  },
  {
    keys: /^payload$/,
    isSecret: (value, place, isSecretName) => typeof value === 'string' && isSecretAction(place, isSecretName),
  },
  // What a validator refused, or a patch sets.
  {
    keys: /^(input|data|value|branch)$/,
    isSecret: (_value, { owner }, isSecretName) => isAboutSecret(owner, isSecretName),
  },
  // What an event says was typed.
  {
    keys: /^(key|(key|char)?code|which|data|oldvalue)$/,
    isSecret: (_value, { owner }) => targetsOf(owner).some(isPasswordInput),
  },
];

/** The test for the values under a key. Nothing if they are never secret. */
export function usualTestFor(key: string, isSecretName: (name: string) => boolean): SecretTest | undefined {
  const normal = normalizeKey(key);
  const rules = RULES.filter(({ keys }) => keys.test(normal));
  if (!rules.length) return undefined;
  return (value, place) => !tellsNothing(value) && rules.some((rule) => rule.isSecret(value, place, isSecretName));
}
