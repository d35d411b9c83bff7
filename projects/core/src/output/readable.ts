import { isObject, toText } from '../base/objects';
import { converts, parseFormat } from '../model/specifiers';

// A wrapper around the console, such as an error tracker's, mostly joins the arguments and knows no specifiers.

function converted(letter: string, value: unknown): string {
  if (letter === 'c') return '';
  const text = toText(value);
  if (letter === 'f') return `${parseFloat(text)}`;
  return letter === 'd' || letter === 'i' ? `${parseInt(text, 10)}` : text;
}

/** The arguments with their specifiers applied. An object that `%o` takes stays an argument. */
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
  const first = args[0];
  if (typeof first !== 'string') return [prefix, ...args];
  const prefixed = args.slice();
  prefixed[0] = `${prefix} ${first}`;
  return prefixed;
}

/** The console's arguments for a message behind a plain prefix, such that they read well if merely joined. */
export function asReadable(prefix: string, args: readonly unknown[]): readonly unknown[] {
  const applied = withSpecifiersApplied(args);
  const readable = prefix ? withPrefix(prefix, applied) : applied;
  // Asked of the parts, since a search of the joined text would copy it.
  const hasPercent = prefix.includes('%') || (typeof applied[0] === 'string' && applied[0].includes('%'));
  // Only the first argument is a format, so text that looks like one goes second.
  return hasPercent && parseFormat(readable)?.specifiers.length ? ['', ...readable] : readable;
}
