/** A place in a script. Lines and columns count from 1. */
export interface Site {
  /** The URL of a script in a page, which may be compiled. For a source file, or a script on a server, it is a path. */
  readonly file: string;
  /** The line in that file. */
  readonly line: number;
  /** The column in that line. */
  readonly column: number;
  /** The function's name. Absent for top-level code and anonymous functions. */
  readonly function?: string;
}

/** Builds a site from untrusted data, which `partOf` reads by key. Returns `undefined` if the data is no site. */
export function siteFrom(partOf: (key: keyof Site) => unknown): Site | undefined {
  const file = partOf('file');
  const line = partOf('line');
  const column = partOf('column');
  const name = partOf('function');
  if (typeof file !== 'string' || typeof line !== 'number' || typeof column !== 'number') return undefined;
  return typeof name === 'string' ? { file, line, column, function: name } : { file, line, column };
}

/** Matches a URL's scheme but not a Windows drive letter. Also matches code that a debugger has evaluated. */
const SCRIPT_URL = /^(?!node:)[a-z][\w+.-]+:|^<anonymous>/i;

/** Whether a site is in a page's script, and not in a source file or a server's script. */
export const isCompiled = ({ file }: Site): boolean => SCRIPT_URL.test(file);

/** A site as text. A compiled position starts with `~`, and includes the column, since a bundle may be one line. */
export function placeText(site: Site, file = site.file): string {
  if (!isCompiled(site)) return `${file}:${site.line}`;
  return `~${file}:${site.line}${site.column ? `:${site.column}` : ''}`;
}
