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

const SPECIFIER = /%([%sdifoOc])/;

/**
 * Reads the format string in `args[0]` as the Console standard's Formatter does, which also reads the text that `%s`
 * brings in. Gives nothing if the arguments have no format: a lone string is not one.
 */
export function parseFormat(args: readonly unknown[]): Format | undefined {
  const [format] = args;
  if (args.length < 2 || typeof format !== 'string' || !format.includes('%')) return undefined;
  const specifiers: Specifier[] = [];
  let rest = format;
  let nextIndex = 1;

  for (let match = SPECIFIER.exec(rest); match; match = SPECIFIER.exec(rest)) {
    const letter = match[1] as string;
    const index = letter === '%' ? undefined : nextIndex++;
    if (index === args.length) break;
    specifiers.push({ before: rest.slice(0, match.index), letter, index });
    const taken = index && args[index];
    const inserted = letter === 's' && typeof taken === 'string' ? taken : '';
    rest = inserted + rest.slice(match.index + match[0].length);
  }
  return { specifiers, rest };
}

/** Makes text stand for itself in a format string. */
export const escapeFormat = (text: string): string => text.replaceAll('%', '%%');
