import { once } from 'node:events';

export function wantsColors(): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return !NO_COLOR && TERM !== 'dumb' && !!process.stdout.isTTY;
}

/** Waits for a slow reader, so that output cannot pile up in memory. */
export async function print(text: string): Promise<void> {
  if (text && !process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** For text that came from outside, such as a file's name. */
const visible = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Says something of our own, apart from the entries. */
export const tell = (text: string): void => void process.stderr.write(`trueline: ${visible(text)}\n`);

/** Runs each job after the one before, so that a batch that waits for a source map is not overtaken. */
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
