// Loads the files of `trueline view` and `trueline explain`, and refuses large ones before any line is parsed.
import { unwrapLine } from '#core/formats/container-line';
import { chunksOf, nameOf, reasonOf } from './files';

/** The same limit as for files that are opened in the panel. */
const MAX_BYTES = 100_000_000;

export interface WholeFile {
  /** As it was given on the command line. */
  readonly path: string;
  readonly chunks: readonly Buffer[];
}

export const overLimit = (limit: string): Error =>
  Error(
    `the input is over the limit of ${limit}. Filter it first, for example: trueline search 'level:>=warn' FILE --json > part.jsonl`,
  );

async function* chunksOrReason(path: string): AsyncGenerator<Buffer> {
  try {
    yield* chunksOf(path);
  } catch (error) {
    throw Error(`${nameOf(path)}: ${reasonOf(error)}.`, { cause: error });
  }
}

export async function loadFiles(paths: readonly string[]): Promise<WholeFile[]> {
  const files: WholeFile[] = [];
  let bytes = 0;
  for (const path of paths) {
    const chunks: Buffer[] = [];
    for await (const chunk of chunksOrReason(path)) {
      bytes += chunk.length;
      if (bytes > MAX_BYTES) throw overLimit(`${MAX_BYTES / 1e6} MB`);
      chunks.push(chunk);
    }
    files.push({ path, chunks });
  }
  return files;
}

/** In a container's log, every line is an entry. In other files, only a line that starts an object is one. */
function entryStartIn({ chunks }: WholeFile): Buffer {
  const [firstLine = ''] = `${chunks[0] ?? ''}`.split('\n', 1);
  return Buffer.from(unwrapLine(firstLine) ? '\n' : '\n{"');
}

/** Counts the lines that look like entries, without parsing them. For a file of lines, that is nearly the true count. */
export function countEntryLines(files: readonly WholeFile[]): number {
  let count = 0;
  for (const file of files) {
    const start = entryStartIn(file);
    for (const chunk of file.chunks) {
      for (let at = chunk.indexOf(start); at >= 0; at = chunk.indexOf(start, at + 1)) count++;
    }
  }
  return count;
}
