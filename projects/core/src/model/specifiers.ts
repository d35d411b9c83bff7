/** A `%s` or its like in a format string. */
export interface Specifier {
  /** The text since the specifier before it. */
  readonly before: string;
  /** `%` for `%%`. */
  readonly letter: string;
  /** The place of the argument that it takes; none for `%%`. */
  readonly index?: number;
}

/** A format string, taken apart. */
export interface Format {
  readonly specifiers: readonly Specifier[];
  /** The text after the last specifier. */
  readonly rest: string;
}

const SPECIFIER = /%([%sdifoOc])/g;

/** Reads the format string in `args[0]`. Gives nothing if there is none: a lone string is no format. */
export function parseFormat(args: readonly unknown[]): Format | undefined {
  const format = args[0];
  if (args.length < 2 || typeof format !== 'string' || !format.includes('%')) return undefined;
  const specifiers: Specifier[] = [];
  let position = 0;
  let nextIndex = 1;

  for (const { 0: text, 1: letter = '', index: start } of format.matchAll(SPECIFIER)) {
    const index = letter === '%' ? undefined : nextIndex++;
    // With no argument left for it, it is text.
    if (index && index >= args.length) continue;
    specifiers.push({ before: format.slice(position, start), letter, index });
    position = start + text.length;
  }
  return { specifiers, rest: format.slice(position) };
}

/** Whether a specifier turns its argument into text or a number. `%o` and `%O` show it as it is. */
export const converts = ({ letter }: Specifier): boolean => 'sdifc'.includes(letter);

/** Makes text stand for itself in a format string. */
export const escapeFormat = (text: string): string => text.replaceAll('%', '%%');
