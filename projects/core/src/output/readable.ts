import { isObject, toText } from '../base/objects';
import { converts, parseFormat } from '../model/specifiers';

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
  let next = 1;

  for (const specifier of format.specifiers) {
    const { before, letter, index } = specifier;
    text += index ? before : `${before}%`;
    if (!index) continue;
    next = index + 1;
    if (converts(specifier) || !isObject(args[index])) {
      text += converted(letter, args[index]);
    } else {
      applied.push(...(text.trim() ? [text.trim()] : []), args[index]);
      text = '';
    }
  }
  text = applied.length ? (text + format.rest).trim() : text + format.rest;
  return [...applied, ...(text || !applied.length ? [text] : []), ...args.slice(next)];
}

function withPrefix(prefix: string, args: readonly unknown[]): readonly unknown[] {
  if (typeof args[0] !== 'string') return [prefix, ...args];
  const prefixed = [...args];
  prefixed[0] = `${prefix} ${args[0]}`;
  return prefixed;
}

/** Prefixes a message with plain text, and returns arguments that read well when they are just joined. */
export function asReadable(prefix: string, args: readonly unknown[]): readonly unknown[] {
  const applied = withSpecifiersApplied(args);
  const readable = prefix ? withPrefix(prefix, applied) : applied;
  // The parts are searched one by one, because searching the joined text would copy it.
  const hasPercent = prefix.includes('%') || (typeof applied[0] === 'string' && applied[0].includes('%'));
  // Only the first argument is read as a format, so text that looks like a format is moved to the second.
  return hasPercent && parseFormat(readable)?.specifiers.length ? ['', ...readable] : readable;
}
