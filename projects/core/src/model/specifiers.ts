import { isObject, toText } from '../base/objects';

/** A specifier in a format string, such as `%s`. */
export interface Specifier {
  /** The text since the specifier before it. */
  readonly before: string;
  /** `%` for `%%`. */
  readonly letter: string;
  /** The index of the argument that it uses. Absent for `%%`. */
  readonly index?: number;
}

/** A parsed format string. */
export interface Format {
  readonly specifiers: readonly Specifier[];
  /** The text after the last specifier. */
  readonly rest: string;
  /** How many arguments it uses: the format string itself, and those of its specifiers. */
  readonly usedCount: number;
}

const SPECIFIER = /%([%sdifoOc])/g;

/** Whether a specifier would lose an object. `%c` takes only text, and `%d` only what reads as a number. */
const wouldLose = (letter: string, value: unknown): boolean =>
  isObject(value) && !'soO'.includes(letter) && (letter === 'c' || isNaN(+toText(value)));

/** Parses the format string in `args[0]`, if there is one. A string with no further arguments is not a format. */
export function parseFormat(args: readonly unknown[]): Format | undefined {
  const format = args[0];
  if (args.length < 2 || typeof format !== 'string' || !format.includes('%')) return undefined;
  const specifiers: Specifier[] = [];
  let position = 0;
  let nextIndex = 1;

  for (const { 0: text, 1: letter = '', index: start } of format.matchAll(SPECIFIER)) {
    const takesArgument = letter !== '%';
    // A specifier with no argument that it can use is plain text, as in `caf%c3%a9`.
    if (takesArgument && (nextIndex >= args.length || wouldLose(letter, args[nextIndex]))) continue;
    const index = takesArgument ? nextIndex++ : undefined;
    specifiers.push({ before: format.slice(position, start), letter, index });
    position = start + text.length;
  }
  return { specifiers, rest: format.slice(position), usedCount: nextIndex };
}

/** What a specifier prints for an argument. An object stays an object under `%o`, or if it has no text of its own. */
export function convertedFor(letter: string, value: unknown): unknown {
  if (!isObject(value) || /o/i.test(letter)) return value;
  const text = toText(value);
  return text.includes('[object ') ? value : text;
}

/** Escapes text for use in a format string. */
export const escapeFormat = (text: string): string => text.replaceAll('%', '%%');
