import { lastOf } from '../base/lists';
import { isObject, toText } from '../base/objects';
import { unlabelled } from '../model/label';
import { more, REDACTED } from '../model/markers';
import { converts, escapeFormat, parseFormat, type Format, type Specifier } from '../model/specifiers';
import type { Copier } from './copier';
import { DEFAULT_LIMITS } from './limits';
import { readProperty } from './property';
import { isIterableType } from './readers/collections';
import { classOf } from './readers/list';
import { copyTextForm, unwrapped } from './readers/own-form';
import type { Redactor } from './redactor';
import { isPlatformType } from './value-type';

// Arguments that are part of a message's text.

/** Enough text to hold a key or a scheme, and enough of a value to judge it by. */
const JUDGED_LENGTH = 60;

/** Whether a value is secret because of the text before it, as in `?token=%s` or `Bearer %s`. */
function isSecretAfter(before: string, copy: unknown, { scrub }: Redactor): boolean {
  const lead = before.slice(-JUDGED_LENGTH);
  // No word of its own can start a secret; and an object, which has no text here, passes for a token.
  const word = isObject(copy) ? 'x7x7' : toText(copy).slice(0, JUDGED_LENGTH).replace(/\W/g, '_');
  return word !== '' && !scrub(`- ${lead}${word}`).endsWith(word);
}

/** What the console makes of an object for `%s` or `%d`, if the object has a text form. */
function convertedCopy(object: object, copier: Copier): string | undefined {
  // A viewer gets the same text from these copies, which hold more.
  if (Array.isArray(object) || typeof object === 'function') return undefined;
  const { type } = classOf(object);
  // Most objects have no text form, and are spared the search for secrets.
  if (readProperty(object, 'toString') === Object.prototype.toString && !(Symbol.toPrimitive in object))
    return undefined;
  if (type.builtIns.has('Error') || (isIterableType(type) && !isPlatformType(type))) return undefined;
  return copyTextForm(object, type, copier, () => String(unwrapped(object)));
}

/** The format string as it was written. Its copy may have lost specifiers along with a secret, as in `token=%s,user=%s`. */
export function formatOf(live: readonly unknown[], copies: readonly unknown[]): Format | undefined {
  const first = unlabelled(live[0]);
  const start = typeof first === 'string' ? first.slice(0, DEFAULT_LIMITS.string) : '';
  return start.includes('%') ? parseFormat([start, ...copies.slice(1)]) : undefined;
}

/** The format string itself, and what its specifiers take. */
const countUsedBy = ({ specifiers }: Format): number => 1 + specifiers.filter(({ index }) => index).length;

/** A key as an argument of its own, or at the end of one: `('password:', x)`, `('retry with token=', x)`. */
const KEY_BEFORE_ARGUMENT = /(?:^([\w-]+):(?: Bearer| Basic)?|([\w-]+)=) ?$/;

const isTextOrNumber = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

/** Hides each text or number that follows a secret key. */
export function hideAfterKeys(copies: unknown[], live: readonly unknown[], redactor: Redactor, format?: Format): void {
  const usedCount = format ? countUsedBy(format) : 1;
  for (let at = 1; at < copies.length; at++) {
    // A serializer may have made text of an object, and a label makes an object of text.
    const isPlainValue = isTextOrNumber(copies[at]) || isTextOrNumber(unlabelled(live[at]));
    if (!isPlainValue || (at === 1 && usedCount > 1)) continue;
    // A format's end is printed after all that it takes.
    const before = (at === usedCount && format?.rest) || unlabelled(live[at - 1]);
    if (typeof before !== 'string') continue;
    const [, alone, atEnd] = KEY_BEFORE_ARGUMENT.exec(before.slice(-JUDGED_LENGTH)) ?? [];
    if (redactor.isSecretName(alone ?? atEnd ?? '')) copies[at] = REDACTED;
  }
}

/** Holds an object's place in a message's text. */
const OBJECT_MARK = '\uFFFC';

const textOf = (copy: unknown): string => (isObject(copy) ? OBJECT_MARK : toText(copy));

/** What one specifier adds to a message. */
function spell({ before, letter, index }: Specifier, copies: readonly unknown[]): string {
  if (!index) return `${before}%`;
  return letter === 'c' ? before : before + textOf(copies[index]);
}

const spellAll = ({ specifiers, rest }: Format, copies: readonly unknown[]): string =>
  specifiers.map((specifier) => spell(specifier, copies)).join('') + rest;

/** The end of a message of which only the start was read. How much follows is not known here. */
const markedAsCut = (text: string): string => text.replace(/… \d+ more$/, '') + more();

/** For a secret that only the whole message shows, as in `://%s:%s@db`: the message's scrubbed text takes the format's place. */
function hideInWholeText(copies: unknown[], format: Format, isCut: boolean, copier: Copier): void {
  const usedCount = countUsedBy(format);
  if (!format.specifiers.length || typeof copies[0] !== 'string') return;
  const scrubbed = copier.redactor.scrub(spellAll(format, copies));
  if (!`${copies[0]}${scrubbed}`.includes(REDACTED)) return;
  const kept = parseFormat(copies);
  const isShownSo = kept && countUsedBy(kept) === usedCount && spellAll(kept, copies) === scrubbed;
  if (isShownSo) return;

  const copyEnd = (text: string): string => (isCut ? markedAsCut(copier.text(text)) : copier.text(text));
  // Only `%%`, which hides a URL's escapes from the search. What follows the message keeps its place.
  if (usedCount === 1) {
    copies[0] = escapeFormat(copyEnd(scrubbed));
    return;
  }

  const objects = copies.slice(1, usedCount).filter(isObject);
  const pieces = scrubbed.split(OBJECT_MARK);
  // If an object has gone with a secret, nothing tells which.
  const isEachPlaced = pieces.length === objects.length + 1;
  const parts = pieces.slice(0, -1).flatMap((piece, at) => [copier.text(piece), isEachPlaced ? objects[at] : REDACTED]);
  copies.splice(0, usedCount, pieces.map(() => '%s').join('%o'), ...parts, copyEnd(lastOf(pieces) as string));
}

/** Makes what a format string takes say what the console prints, and hides what the format marks as secret. */
export function applyFormat(copies: unknown[], live: readonly unknown[], format: Format, copier: Copier): void {
  let lead = '';
  for (const specifier of format.specifiers) {
    const { before, letter, index } = specifier;
    if (index && letter !== 'c') {
      const value = live[index];
      if (isSecretAfter(lead + before, copies[index], copier.redactor)) copies[index] = REDACTED;
      else if (converts(specifier) && isObject(value) && isObject(copies[index]))
        copies[index] = copier.attempt(value, () => convertedCopy(value, copier)) ?? copies[index];
    }
    lead = (lead + spell(specifier, copies)).slice(-JUDGED_LENGTH);
  }
  hideInWholeText(copies, format, toText(unlabelled(live[0])).length > DEFAULT_LIMITS.string, copier);
}
