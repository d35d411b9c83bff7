import { once } from 'node:events';
import { escapeControls } from '#core/formats/escape-controls';

export function wantsColors(): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return !NO_COLOR && TERM !== 'dumb' && !!process.stdout.isTTY;
}

/** Waits for a slow reader, so that output cannot pile up in memory. */
export async function print(text: string): Promise<void> {
  if (text && !process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** Prints a message of our own on stderr. It is escaped, because it may quote outside text such as a file's name. */
export const printNotice = (text: string): void => void process.stderr.write(`trueline: ${escapeControls(text)}\n`);

/** Makes calls to `job` run one after another, so that a batch that waits for a source map is not overtaken. */
export function inOrder<Args extends unknown[]>(
  job: (...args: Args) => Promise<void>,
): (...args: Args) => Promise<void> {
  let last: Promise<unknown> = Promise.resolve();
  return (...args) => {
    const result = last.then(() => job(...args));
    last = result.catch(() => {});
    return result;
  };
}
