import { lastOf } from '../base/lists';
import { isObject, toText } from '../base/objects';
import { readProperty } from '../base/properties';
import { unlabelled } from '../model/label';
import { more, REDACTED } from '../model/markers';
import { converts, escapeFormat, parseFormat, type Format, type Specifier } from '../model/specifiers';
import type { Redactor } from '../redaction/redactor';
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

/** Whether a value is secret because of the text before it, as in `?token=%s` or `Bearer %s`. */
function isSecretAfter(before: string, copy: unknown, { scrub }: Redactor): boolean {
  const lead = before.slice(-SAMPLE_LENGTH);
  // The value becomes one word, so that only the text before it can make it secret. An object gets a token-like word.
  const word = isObject(copy) ? 'x7x7' : toText(copy).slice(0, SAMPLE_LENGTH).replace(/\W/g, '_');
  return word !== '' && !scrub(`- ${lead}${word}`).endsWith(word);
}

/** The text that the console prints for an object under `%s` or `%d`, if the object has a text form. */
function convertedCopy(object: object, copier: Copier): string | undefined {
  // The copy of an array or a function already prints as the same text, and holds more detail.
  if (Array.isArray(object) || typeof object === 'function') return undefined;
  const { type } = classOf(object);
  // Most objects have no text form, and need no search for secrets.
  if (readProperty(object, 'toString') === Object.prototype.toString && !(Symbol.toPrimitive in object))
    return undefined;
  if (type.builtIns.has('Error') || (isIterableType(type) && !isPlatformType(type))) return undefined;
  return copyTextForm(object, type, copier, () => String(libraryConversionsOf(object) ?? object));
}

/** Parses the original format string. Redaction may have removed specifiers from its copy, as in `token=%s,user=%s`. */
function formatOf(live: readonly unknown[], copies: readonly unknown[]): Format | undefined {
  const first = unlabelled(live[0]);
  const start = typeof first === 'string' ? first.slice(0, DEFAULT_LIMITS.string) : '';
  return start.includes('%') ? parseFormat([start, ...copies.slice(1)]) : undefined;
}

/** Counts the format string and the arguments that its specifiers take. */
const countUsedBy = ({ specifiers }: Format): number => 1 + specifiers.filter(({ index }) => index).length;

/** A key that is a whole argument, or that ends an argument: `('password:', x)`, `('retry with token=', x)`. */
const KEY_BEFORE_ARGUMENT = /(?:^([\w-]+):(?: Bearer| Basic)?|([\w-]+)=) ?$/;

const isTextOrNumber = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

/** Hides each text or number that follows a secret key. */
function hideAfterKeys(copies: unknown[], live: readonly unknown[], redactor: Redactor, format?: Format): void {
  const usedCount = format ? countUsedBy(format) : 1;
  for (let at = 1; at < copies.length; at++) {
    // Both are checked, because a serializer can turn an object into text, and a label turns text into an object.
    const isPlainValue = isTextOrNumber(copies[at]) || isTextOrNumber(unlabelled(live[at]));
    if (!isPlainValue || (at === 1 && usedCount > 1)) continue;
    // The first argument that the format does not take is printed right after the format's last text.
    const before = (at === usedCount && format?.rest) || unlabelled(live[at - 1]);
    if (typeof before !== 'string') continue;
    const [, alone, atEnd] = KEY_BEFORE_ARGUMENT.exec(before.slice(-SAMPLE_LENGTH)) ?? [];
    if (redactor.isSecretName(alone ?? atEnd ?? '')) copies[at] = REDACTED;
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

/** Marks a message as cut. Only its start was read, so the marker has no count. */
const markedAsCut = (text: string): string => text.replace(/… \d+ more$/, '') + more();

/**
 * Hides a secret that is visible only in the formatted message, as in `://%s:%s@db`. The scrubbed message then replaces
 * the format string and its arguments.
 */
function hideInWholeText(copies: unknown[], format: Format, isCut: boolean, copier: Copier): void {
  const usedCount = countUsedBy(format);
  if (!format.specifiers.length || typeof copies[0] !== 'string') return;
  const scrubbed = copier.rules.redactor.scrub(formatAll(format, copies));
  if (!`${copies[0]}${scrubbed}`.includes(REDACTED)) return;
  const copiedFormat = parseFormat(copies);
  const isAlreadyHidden =
    copiedFormat && countUsedBy(copiedFormat) === usedCount && formatAll(copiedFormat, copies) === scrubbed;
  if (isAlreadyHidden) return;

  const copyEnd = (text: string): string => (isCut ? markedAsCut(copier.text(text)) : copier.text(text));
  // The format has only `%%`, which hid a URL's escapes from the first search. The other arguments stay where they are.
  if (usedCount === 1) {
    copies[0] = escapeFormat(copyEnd(scrubbed));
    return;
  }

  const objects = copies.slice(1, usedCount).filter(isObject);
  const pieces = scrubbed.split(OBJECT_MARK);
  // If redaction removed an object's mark, there is no way to tell which object it was. Then all are hidden.
  const areAllMarksKept = pieces.length === objects.length + 1;
  const parts = pieces
    .slice(0, -1)
    .flatMap((piece, at) => [copier.text(piece), areAllMarksKept ? objects[at] : REDACTED]);
  copies.splice(0, usedCount, pieces.map(() => '%s').join('%o'), ...parts, copyEnd(lastOf(pieces) as string));
}

/** Converts the arguments of `%s` and the like as the console does, and hides those that follow a secret key. */
function applyFormat(copies: unknown[], live: readonly unknown[], format: Format, copier: Copier): void {
  let lead = '';
  for (const specifier of format.specifiers) {
    const { before, letter, index } = specifier;
    if (index && letter !== 'c') {
      const value = live[index];
      if (isSecretAfter(lead + before, copies[index], copier.rules.redactor)) copies[index] = REDACTED;
      else if (converts(specifier) && isObject(value) && isObject(copies[index]))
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
