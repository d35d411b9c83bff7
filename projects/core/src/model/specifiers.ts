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
}

const SPECIFIER = /%([%sdifoOc])/g;

/** Parses the format string in `args[0]`, if there is one. A string with no further arguments is not a format. */
export function parseFormat(args: readonly unknown[]): Format | undefined {
  const format = args[0];
  if (args.length < 2 || typeof format !== 'string' || !format.includes('%')) return undefined;
  const specifiers: Specifier[] = [];
  let position = 0;
  let nextIndex = 1;

  for (const { 0: text, 1: letter = '', index: start } of format.matchAll(SPECIFIER)) {
    const index = letter === '%' ? undefined : nextIndex++;
    // A specifier that has no argument is plain text.
    if (index && index >= args.length) continue;
    specifiers.push({ before: format.slice(position, start), letter, index });
    position = start + text.length;
  }
  return { specifiers, rest: format.slice(position) };
}

/** Whether a specifier turns its argument into text or a number. `%o` and `%O` show it as it is. */
export const converts = ({ letter }: Specifier): boolean => 'sdifc'.includes(letter);

/** Escapes text for use in a format string. */
export const escapeFormat = (text: string): string => text.replaceAll('%', '%%');
