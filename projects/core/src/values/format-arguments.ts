import { isObject, toText } from '../base/objects';
import { unlabelled } from '../model/label';
import { more, REDACTED } from '../model/markers';
import { escapeFormat, parseFormat, type Format, type Specifier } from '../model/specifiers';
import type { Redactor } from '../redaction/redactor';
import { fitsLabel } from '../redaction/secret-looks';
import { Copier } from './copier';
import { DEFAULT_LIMITS } from './limits';
import type { CopyRules } from './reader';
import { isIterableType } from './readers/collections';
import { classOf } from './readers/list';
import { copyTextForm, libraryConversionsOf } from './readers/conversions';
import { isPlatformType } from './value-type';

// Handles arguments that become part of a message's text. `live` holds the arguments as they were logged, and `copies`
// their copies, which the functions here change in place.

/** Only this much of a value, and of the text before it, is read to decide whether the value is secret. */
const SAMPLE_LENGTH = 60;

/** Stands for an object or a longer text. It can be a key's value or a credential, and does not look like a token. */
const SOME_VALUE = 'some_value';

/** Whether a value is secret because of the text before it, as in `?token=%s` or `Bearer %s`. */
function isSecretAfter(before: string, copy: unknown, { scrub }: Redactor): boolean {
  const text = textOf(copy);
  const word = /^\w{0,15}$/.test(text) ? text : SOME_VALUE;
  return !scrub(`- ${before.slice(-SAMPLE_LENGTH)}${word}`).endsWith(word);
}

/** The text that the console prints for an object under `%s` or `%d`, if the object has a text form. */
function convertedCopy(object: object, copier: Copier): string | undefined {
  // The copy of an array or a function already prints as the same text, and holds more detail.
  if (Array.isArray(object) || typeof object === 'function') return undefined;
  const { type } = classOf(object);
  if (type.builtIns.has('Error') || type.builtIns.has('Promise') || (isIterableType(type) && !isPlatformType(type)))
    return undefined;
  return copyTextForm(object, type, copier, () => String(libraryConversionsOf(object) ?? object));
}

/** `%d` can use a decimal, whose copy is an object with its digits in `$value`. */
function asNumberIfAny(copy: unknown): unknown {
  const { $value } = Object(copy);
  return typeof $value === 'string' && !isNaN(+$value) ? $value : copy;
}

/** Parses the original format string. Redaction may have removed specifiers from its copy, as in `token=%s,user=%s`. */
function formatOf(live: readonly unknown[], copies: readonly unknown[]): Format | undefined {
  const first = unlabelled(live[0]);
  const start = typeof first === 'string' ? first.slice(0, DEFAULT_LIMITS.string) : '';
  return start.includes('%') ? parseFormat([start, ...copies.slice(1).map(asNumberIfAny)]) : undefined;
}

/** The name that ends an argument, and the punctuation after it: `('Refresh token:', x)`, `('API key', x)`. */
const LABEL = /\b((?:\w+ (?=key|code))?[\w-]+)(?:: Bearer|: Basic)?\W*$/i;

/** After such an argument any value is meant: `('password:', x)`, `('retry with token=', x)`. */
const CERTAIN_LABEL = /^[\w-]+:( \w+)? ?$|= ?$/;

const isTextOrNumber = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

/** Hides each text or number that follows a secret key. */
function hideAfterKeys(copies: unknown[], live: readonly unknown[], redactor: Redactor, format?: Format): void {
  const usedCount = format?.usedCount ?? 1;
  for (let at = 1; at < copies.length; at++) {
    // A serializer can turn an object into text, and a label turns text into an object.
    const value = isTextOrNumber(copies[at]) ? copies[at] : unlabelled(live[at]);
    if (!isTextOrNumber(value) || (at === 1 && usedCount > 1)) continue;
    // The first argument that the format does not take is printed right after the format's last text.
    const before = (at === usedCount && format?.rest) || unlabelled(live[at - 1]);
    if (typeof before !== 'string') continue;
    const lead = before.slice(-SAMPLE_LENGTH);
    const label = LABEL.exec(lead)?.[1] ?? '';
    if (!redactor.testFor(label)?.(value, { owner: {} })) continue;
    if (CERTAIN_LABEL.test(lead) || fitsLabel(`${value}`, label)) copies[at] = REDACTED;
  }
}

/** Holds an object's place in a message's text. */
const OBJECT_MARK = '\uFFFC';

const textOf = (copy: unknown): string => (isObject(copy) ? OBJECT_MARK : toText(copy));

/** What one specifier adds to a message. */
function formatOne({ before, letter, index }: Specifier, copies: readonly unknown[]): string {
  if (!index) return `${before}%`;
  return letter === 'c' ? before : before + textOf(copies[index]);
}

const formatAll = ({ specifiers, rest }: Format, copies: readonly unknown[]): string =>
  specifiers.map((specifier) => formatOne(specifier, copies)).join('') + rest;

/**
 * Hides a secret that is visible only in the formatted message, as in `://%s:%s@db`. The scrubbed message then replaces
 * the format string and its arguments.
 */
function hideInWholeText(copies: unknown[], format: Format, isCut: boolean, copier: Copier): void {
  const { usedCount } = format;
  if (!format.specifiers.length || typeof copies[0] !== 'string') return;
  const scrubbed = copier.rules.redactor.scrub(formatAll(format, copies));
  if (!`${copies[0]}${scrubbed}`.includes(REDACTED)) return;
  const copiedFormat = parseFormat(copies);
  const isAlreadyHidden = copiedFormat?.usedCount === usedCount && formatAll(copiedFormat, copies) === scrubbed;
  if (isAlreadyHidden) return;

  // Only the start of a long format was read, so the marker has no count.
  const text = isCut ? copier.text(scrubbed).replace(/(… \d+ more)?$/, more()) : copier.text(scrubbed);
  const pieces = text.split(OBJECT_MARK);
  const objects = copies.slice(1, usedCount).filter(isObject);
  // If redaction removed an object's mark, there is no way to tell which object it was. Then all are hidden.
  const shown = pieces.slice(1).map((_piece, at) => (pieces.length > objects.length ? objects[at] : REDACTED));
  copies.splice(0, usedCount, text, ...shown);
  // A text with no further arguments is not a format.
  if (copies.length > 1) copies[0] = pieces.map(escapeFormat).join('%o');
}

/** Converts the arguments of `%s` and the like as the console does, and hides those that follow a secret key. */
function applyFormat(copies: unknown[], live: readonly unknown[], format: Format, copier: Copier): void {
  let lead = '';
  for (const specifier of format.specifiers) {
    const { before, letter, index } = specifier;
    if (index && letter !== 'c') {
      const value = live[index];
      if (isSecretAfter(lead + before, copies[index], copier.rules.redactor)) copies[index] = REDACTED;
      else if (!/o/i.test(letter) && isObject(value) && isObject(copies[index]))
        copies[index] = copier.tryHook(value, () => convertedCopy(value, copier)) ?? copies[index];
    }
    lead = (lead + formatOne(specifier, copies)).slice(-SAMPLE_LENGTH);
  }
  hideInWholeText(copies, format, toText(unlabelled(live[0])).length > DEFAULT_LIMITS.string, copier);
}

/** Applies a format string, and hides each secret whose key is in an earlier argument. A quick copy has no `copier`. */
export function finishArguments(copies: unknown[], live: readonly unknown[], rules: CopyRules, copier?: Copier): void {
  const format = formatOf(live, copies);
  hideAfterKeys(copies, live, rules.redactor, format);
  if (format) applyFormat(copies, live, format, copier ?? new Copier(rules));
}
