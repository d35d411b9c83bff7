/** A place in a script. Lines and columns count from 1. */
export interface Site {
  /** A URL for a script as it was served, which may be compiled; a path or a file URL for a source or in Node. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Absent for top-level code and anonymous functions. */
  readonly function?: string;
}

/** A site from parts that came from outside, if they make one. `partOf` gives a part by its key. */
export function siteFrom(partOf: (key: keyof Site) => unknown): Site | undefined {
  const file = partOf('file');
  const line = partOf('line');
  const column = partOf('column');
  const name = partOf('function');
  if (typeof file !== 'string' || typeof line !== 'number' || typeof column !== 'number') return undefined;
  return typeof name === 'string' ? { file, line, column, function: name } : { file, line, column };
}

/** A scheme, but not a drive's letter; or code that a debugger has evaluated. */
const SCRIPT_URL = /^(?!file:|node:)[a-z][\w+.-]+:|^<anonymous>/i;

/** Whether a place is in a script as it was served. One in a source, or in a file on disk, has a path. */
export const isCompiled = ({ file }: Site): boolean => SCRIPT_URL.test(file);

/** A site's line as text. A compiled one is marked, and has its column, since a bundle may be one line. */
export function placeText(site: Site, file = site.file): string {
  if (!isCompiled(site)) return `${file}:${site.line}`;
  return `~${file}:${site.line}${site.column ? `:${site.column}` : ''}`;
}
