/** A place in a script. Lines and columns count from 1. */
export interface Site {
  /** A URL in browsers; a path or a file URL in Node. */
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
