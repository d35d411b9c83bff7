import { withoutAnsi } from '../base/ansi';
import { memoize } from '../base/memoize';
import { finds } from '../base/objects';
import type { DraftEntry } from '../model/entry';
import { REDACTED } from '../model/markers';
import type { Site } from '../model/site';
import { scrubText, type IsSecretPair } from './scrub-text';
import { normalizeKey, usualTestFor, type SecretTest } from './secret-keys';

/** Secrets to hide from the history and the sinks, beside the usual ones. */
export interface RedactOptions {
  /** Keys whose values are hidden. A string matches the whole key in any case or spelling style. */
  keys?: readonly (string | RegExp)[];
  /** Paths from an argument or the fields, such as `user.ssn` or `cards.*.number`. */
  paths?: readonly string[];
  /** Text that is hidden wherever it occurs in a string. */
  patterns?: readonly (string | RegExp)[];
  /** Keys that only look secret, such as `nextPageToken`; matched as `keys` are, which win. */
  allow?: readonly (string | RegExp)[];
}

export type PathKey = string | number;

/** Knows what is secret under a hub's options. */
export interface Redactor {
  /** The test for the values under a key. Nothing if they are never secret. */
  testFor(key: string): SecretTest | undefined;
  /** Whether any text under this name would be secret. A dotted name is if one of its parts is. */
  isSecretName(name: string): boolean;
  /** Gives a text with its secrets hidden. */
  scrub(text: string): string;
  /** The same for a script's URL, which comes again and again. */
  scrubFile(file: string): string;
  /** Absent if no path is secret. */
  readonly isSecretPath?: (path: readonly PathKey[]) => boolean;
}

const NO_REDACTION: Redactor = {
  testFor: () => undefined,
  isSecretName: () => false,
  scrub: (text) => text,
  scrubFile: (file) => file,
};

const MAX_REMEMBERED_URL = 1000;

/** Longer text is no name. */
const MAX_NAME_LENGTH = 100;

/** `cards[*].number` is `cards.*.number`. */
const stepsOf = (path: string): string[] =>
  path
    .replace(/\[(\w+|\*)]/g, '.$1')
    .replace(/^\./, '')
    .split('.');

function matchPaths(paths: readonly string[]): Redactor['isSecretPath'] {
  const routes = paths.map(stepsOf);
  return (path) =>
    routes.some(
      (route) => route.length === path.length && route.every((step, at) => step === '*' || step === `${path[at]}`),
    );
}

const isAmong = (list: readonly (string | RegExp)[], key: string): boolean =>
  list.some((each) => (typeof each === 'string' ? normalizeKey(each) === normalizeKey(key) : finds(each, key)));

/** A pattern that `replaceAll` takes. */
const everywhere = (pattern: string | RegExp): string | RegExp =>
  typeof pattern === 'string' ? pattern : RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`);

/** A value as it is written in text, in the form that the tests take. */
function valueOfText(text: string): unknown {
  if (/^(true|false|null|undefined)\W*$/.test(text)) return null;
  return text === '{}' ? {} : text;
}

export function createRedactor(options: RedactOptions | false = {}): Redactor {
  if (!options) return NO_REDACTION;
  const { keys = [], paths = [], allow = [] } = options;
  const patterns = (options.patterns ?? []).filter(Boolean).map(everywhere);

  const verdictFor = memoize((key): { test?: SecretTest } => {
    if (isAmong(keys, key)) return { test: () => true };
    return { test: isAmong(allow, key) ? undefined : usualTestFor(key, isSecretName) };
  });
  const testFor: Redactor['testFor'] = (key) => verdictFor(key).test;

  const isSecretPair: IsSecretPair = (key, value, isInUrl) =>
    testFor(key)?.(valueOfText(value), { owner: {}, ownerName: isInUrl ? 'query' : '' }) ?? false;

  function isSecretName(name: string): boolean {
    if (name.length > MAX_NAME_LENGTH) return false;
    const parts = name.split('.');
    // Each part but the last stands for an object with the next, so `auth.pass` is secret and `auth.email` is not.
    const valueAfter = (at: number): unknown => (at + 1 < parts.length ? { [`${parts[at + 1]}`]: 'text' } : 'text');
    return parts.some((part, at) => testFor(part)?.(valueAfter(at), { owner: {}, ownerName: '' }));
  }

  function scrubPlain(text: string): string {
    for (const pattern of patterns) text = text.replaceAll(pattern, REDACTED);
    return scrubText(text, isSecretPair);
  }

  function scrub(text: string): string {
    if (!text.includes('\x1b')) return scrubPlain(text);
    // Colour codes would part a key from its value, so text with a secret loses them.
    const plain = withoutAnsi(text);
    const scrubbed = scrubPlain(plain);
    return scrubbed === plain ? text : scrubbed;
  }

  const scrubbedFile = memoize((file) => ({ text: scrub(file) }), MAX_REMEMBERED_URL);
  const scrubFile = (file: string): string => (/[?#]/.test(file) ? scrubbedFile(file).text : file);

  return { testFor, isSecretName, scrub, scrubFile, isSecretPath: paths.length ? matchPaths(paths) : undefined };
}

/** A URL's query or fragment, in a line of a stack. */
const QUERY_IN_FRAME = /[?#].*(?=:\d+:\d+)/g;

function scrubSite(site: Site, { scrubFile }: Redactor): Site {
  const file = scrubFile(site.file);
  return file === site.file ? site : { ...site, file };
}

/** An inline script's file is the page's URL, whose query may hold a secret. So may a context that is named after a URL. */
export function scrubOrigin(entry: DraftEntry, redactor: Redactor): void {
  const { context, site, callers, stack } = entry;
  if (/[=@]/.test(context)) entry.context = redactor.scrub(context);
  if (site) entry.site = scrubSite(site, redactor);
  if (callers) entry.callers = callers.map((caller) => scrubSite(caller, redactor));
  if (stack) entry.stack = stack.replace(QUERY_IN_FRAME, (query) => redactor.scrub(query));
}
