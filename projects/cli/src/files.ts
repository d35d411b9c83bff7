import { createReadStream } from 'node:fs';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder. Name the files in it',
  EACCES: 'you do not have permission to read it',
};

/** The first bytes of gzip and of zip. */
const COMPRESSED = /^(1f8b|504b0304)/;

/** Yields a file's chunks; `-` is standard input. `afterChunk` is awaited when the caller has handled each chunk. */
export async function* chunksOf(file: string, afterChunk?: () => Promise<void>): AsyncGenerator<Buffer> {
  let isFirst = true;
  for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
    if (isFirst && COMPRESSED.test(chunk.toString('hex', 0, 4))) throw Error('it is compressed. Unpack it first');
    isFirst = false;
    yield chunk;
    await afterChunk?.();
  }
}

export const nameOf = (file: string): string => (file === '-' ? '(standard input)' : file);

/** Why a file could not be read. */
export function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}
