import { withoutAnsi } from '../base/ansi';
import { memoize } from '../base/memoize';
import { REDACTED } from '../model/markers';
import { scrubText, type IsSecretPair } from './scrub-text';
import { defaultTestFor, MAX_NAME_LENGTH, normalizeKey, type KeyRule, type SecretTest } from './secret-keys';
import { scrubByLook } from './secret-looks';

/** Secrets to hide from the history and the sinks, beside the usual ones. */
export interface RedactOptions {
  /** Keys whose values are hidden. A string matches the whole key in any case or spelling style. */
  keys?: readonly (string | RegExp)[];
  /** Paths from an argument or the fields, such as `user.ssn` or `cards.*.number`. */
  paths?: readonly string[];
  /** Text that is hidden wherever it occurs in a string. */
  patterns?: readonly (string | RegExp)[];
  /** Keys that only look secret, such as `inviteToken`; matched as `keys` are, which win. */
  allow?: readonly (string | RegExp)[];
}

export type PathKey = string | number;

/** Decides what is secret, by the default rules and a hub's `redact` option. */
export interface Redactor {
  /** The test for the values under a key, or `undefined` if those values are never secret. */
  testFor(key: string): SecretTest | undefined;
  /** Whether any text under this name would be secret. A dotted name is secret if one of its parts is. */
  isSecretName(name: string): boolean;
  /** Returns the text with its secrets hidden. */
  scrub(text: string): string;
  /** Absent if no path is secret. */
  readonly isSecretPath?: (path: readonly PathKey[]) => boolean;
}

/** Stands for the value when only a name is known. It could be a password, a token or a code. */
const PROBE = '123456';

const NO_REDACTION: Redactor = {
  testFor: () => undefined,
  isSecretName: () => false,
  scrub: (text) => text,
};

/** Splits a path into keys. `cards[*].number` is read as `cards.*.number`. */
const stepsOf = (path: string): string[] => path.match(/[^.[\]]+/g) ?? [];

function matchPaths(paths: readonly string[]): Redactor['isSecretPath'] {
  const secretPaths = paths.map(stepsOf);
  return (path) =>
    secretPaths.some(
      (steps) => steps.length === path.length && steps.every((step, at) => step === '*' || step === `${path[at]}`),
    );
}

const isKeyListed = (list: readonly (string | RegExp)[], key: string): boolean =>
  list.some((each) => (typeof each === 'string' ? normalizeKey(each) === normalizeKey(key) : key.search(each) >= 0));

/** `replaceAll` needs the `g` flag, and the `y` flag would stop it at the first gap. */
const toGlobalPattern = (pattern: string | RegExp): string | RegExp =>
  typeof pattern === 'string' ? pattern : RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`);

/** Turns a value that was found in text into what a `SecretTest` expects. `{}` stands for any object or array. */
function valueOfText(text: string): unknown {
  if (/^(true|false|null|undefined)\W*$/.test(text)) return null;
  return text === '{}' ? {} : text;
}

export function createRedactor(options: RedactOptions | false = {}, libraryRules: readonly KeyRule[] = []): Redactor {
  if (!options) return NO_REDACTION;
  const { keys = [], paths = [], allow = [] } = options;
  const patterns = (options.patterns ?? []).filter(Boolean).map(toGlobalPattern);

  const cachedTestFor = memoize((key): { test?: SecretTest } => {
    if (isKeyListed(keys, key)) return { test: () => true };
    return { test: isKeyListed(allow, key) ? undefined : defaultTestFor(key, isSecretName, libraryRules) };
  });
  const testFor: Redactor['testFor'] = (key) => cachedTestFor(key).test;

  const isSecretPair: IsSecretPair = (key, value, isInUrl) =>
    !!testFor(key)?.(valueOfText(value), { owner: {}, ownerName: isInUrl ? 'query' : '' });

  function isSecretName(name: string): boolean {
    if (name.length > MAX_NAME_LENGTH) return false;
    // `auth` is a store's slice in `auth.email`, and a login in `auth.pass`.
    const parts = name.replace(/auth\.(?!pass)/i, '').split('.');
    return parts.some((part) => testFor(part)?.(PROBE, { owner: {} }));
  }

  function scrubPlain(text: string): string {
    for (const pattern of patterns) text = text.replaceAll(pattern, REDACTED);
    return scrubText(scrubByLook(text), isSecretPair);
  }

  function scrub(text: string): string {
    if (!text.includes('\x1b')) return scrubPlain(text);
    // Colour codes can stand between a key and its value. So a text that holds a secret loses its colours.
    const plain = withoutAnsi(text);
    const scrubbed = scrubPlain(plain);
    return scrubbed === plain ? text : scrubbed;
  }

  return { testFor, isSecretName, scrub, isSecretPath: paths.length ? matchPaths(paths) : undefined };
}
