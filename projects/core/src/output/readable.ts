import { isObject, toText } from '../base/objects';
import { convertedFor, parseFormat } from '../model/specifiers';
import { withPrefix } from './prefix';

// Most wrappers around the console, such as an error tracker's, just join the arguments and ignore specifiers.

function converted(letter: string, value: unknown): string {
  if (letter === 'c') return '';
  const text = toText(value);
  if (letter === 'f') return `${parseFloat(text)}`;
  return letter === 'd' || letter === 'i' ? `${parseInt(text, 10)}` : text;
}

/** Applies the specifiers. An object for `%o` stays a separate argument. */
function withSpecifiersApplied(args: readonly unknown[]): readonly unknown[] {
  const format = parseFormat(args);
  if (!format) return args;
  const applied: unknown[] = [];
  let text = '';
  for (const { before, letter, index } of format.specifiers) {
    text += index ? before : `${before}%`;
    if (!index) continue;
    const value = convertedFor(letter, args[index]);
    if (isObject(value)) {
      applied.push(...(text.trim() ? [text.trim()] : []), value);
      text = '';
    } else {
      text += converted(letter, value);
    }
  }
  text = applied.length ? (text + format.rest).trim() : text + format.rest;
  return [...applied, ...(text || !applied.length ? [text] : []), ...args.slice(format.usedCount)];
}

// Most text has no `%`, and `includes` finds that out faster than the regular expression.
const hasSpecifier = (part: unknown): boolean => typeof part === 'string' && part.includes('%') && /%\S/.test(part);

/** Prefixes a message with plain text, and returns arguments that read well when they are just joined. */
export function asReadable(prefix: string, args: readonly unknown[]): readonly unknown[] {
  const applied = withSpecifiersApplied(args);
  const readable = prefix ? withPrefix(prefix, applied) : applied;
  // The parts are searched one by one, because searching the joined text would copy it.
  const isLikeFormat = readable.length > 1 && (hasSpecifier(prefix) || hasSpecifier(applied[0]));
  // Only the first argument is read as a format, so text that looks like a format is moved to the second.
  return isLikeFormat ? ['', ...readable] : readable;
}
