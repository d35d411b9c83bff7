import { finds } from '../base/objects';
import type { DraftEntry } from '../model/entry';
import { isUsualSecret, normalizeKey, REDACTED, scrubText } from './redact';

/** Secrets to hide from the history and the sinks, beside the usual ones. */
export interface RedactOptions {
  /** Keys whose values are hidden. A string matches the whole key in any case or spelling style. */
  keys?: readonly (string | RegExp)[];
  /** Paths from an argument or the fields, such as `user.ssn` or `cards.*.number`. */
  paths?: readonly string[];
  /** Text that is hidden wherever it occurs in a string. */
  patterns?: readonly (string | RegExp)[];
}

export type PathKey = string | number;

/** Knows what is secret under a hub's options. */
export interface Redactor {
  isSecretKey(key: string): boolean;
  /** Gives a text with its secrets hidden. */
  scrub(text: string): string;
  /** Absent if no path is secret, which spares keeping track of them. */
  readonly isSecretPath?: (path: readonly PathKey[]) => boolean;
}

const NO_REDACTION: Redactor = { isSecretKey: () => false, scrub: (text) => text };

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

const isKey = (wanted: string | RegExp, key: string): boolean =>
  typeof wanted === 'string' ? normalizeKey(wanted) === normalizeKey(key) : finds(wanted, key);

/** A pattern that `replaceAll` takes. */
const everywhere = (pattern: string | RegExp): string | RegExp =>
  typeof pattern === 'string' ? pattern : RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`);

export function createRedactor(options: RedactOptions | false = {}): Redactor {
  if (!options) return NO_REDACTION;
  const { keys = [], paths = [] } = options;
  const patterns = (options.patterns ?? []).filter(Boolean).map(everywhere);
  const isSecretKey = (key: string): boolean => isUsualSecret(key) || keys.some((wanted) => isKey(wanted, key));

  function scrub(text: string): string {
    for (const pattern of patterns) text = text.replaceAll(pattern, REDACTED);
    return scrubText(text, isSecretKey);
  }

  return { isSecretKey, scrub, isSecretPath: paths.length ? matchPaths(paths) : undefined };
}

/** A URL's query or fragment, in a line of a stack. */
const QUERY_IN_FRAME = /[?#].*(?=:\d+:\d+)/g;

/** An inline script's file is the page's URL, whose query may hold a secret. */
export function scrubOrigin(entry: DraftEntry, { scrub }: Redactor): void {
  const { site, stack } = entry;
  if (site && /[?#]/.test(site.file)) entry.site = { ...site, file: scrub(site.file) };
  if (stack) entry.stack = stack.replace(QUERY_IN_FRAME, (query) => scrub(query));
}
