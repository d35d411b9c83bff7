import { isObject, toText } from '../base/objects';
import { REDACTED } from '../model/markers';
import { converts, parseFormat } from '../model/specifiers';
import type { Copier } from './copier';
import { readProperty } from './property';
import { isIterableType } from './readers/collections';
import { classOf } from './readers/list';
import { copyTextForm } from './readers/own-form';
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
  return copyTextForm(object, type, copier, () => String(object));
}

/** A key as an argument of its own, or at the end of one: `('password:', x)`, `('retry with token=', x)`. */
const KEY_BEFORE_ARGUMENT = /(?:^([\w-]+):|([\w-]+)=) ?$/;

/** Hides each text or number that follows a secret key. */
export function hideAfterKeys(copies: unknown[], { isSecretName }: Redactor): void {
  for (let at = 1; at < copies.length; at++) {
    const before = copies[at - 1];
    const isPlainValue = typeof copies[at] === 'string' || typeof copies[at] === 'number';
    if (typeof before !== 'string' || !isPlainValue) continue;
    const [, alone, atEnd] = KEY_BEFORE_ARGUMENT.exec(before.slice(-JUDGED_LENGTH)) ?? [];
    if (isSecretName(alone ?? atEnd ?? '')) copies[at] = REDACTED;
  }
}

/** Makes what a format string takes say what the console prints, and hides what the format marks as secret. */
export function applyFormat(copies: unknown[], live: readonly unknown[], copier: Copier): void {
  for (const specifier of parseFormat(copies)?.specifiers ?? []) {
    const { before, letter, index } = specifier;
    if (!index || letter === 'c') continue;
    const value = live[index];
    if (isSecretAfter(before, copies[index], copier.redactor)) copies[index] = REDACTED;
    else if (converts(specifier) && isObject(value) && isObject(copies[index]))
      copies[index] = copier.attempt(value, () => convertedCopy(value, copier)) ?? copies[index];
  }
}
