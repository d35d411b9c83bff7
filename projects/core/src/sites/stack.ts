import type { Site } from '../model/site';

// V8 writes `at name (file:1:2)` or `at file:1:2`; Firefox and Safari write `name@file:1:2`.
const FRAME = /^(?: +at (?:async )?(?:(.*?) \()?|(.*?)@)(.*):(\d+):(\d+)\)?$/m;

/** Longer lines are logged text or data URLs, and would make `FRAME` slow. */
const MAX_FRAME_LENGTH = 2000;

/** A line of a stack that stands for a script's frame. Built-ins have no position. */
const SCRIPT_FRAME = /\d\)?$|@$/;

/** The frame that makes the error, and the relay's. */
const OWN_FRAMES = 2;

/** The first frame in `text` that has a position. */
export function parseFrame(text: string): Site | undefined {
  const match = FRAME.exec(text);
  if (!match) return undefined;
  const [, v8Name, otherName, file = '', line, column] = match;
  const site = { file, line: Number(line), column: Number(column) };
  const name = v8Name ?? otherName;
  return name ? { ...site, function: name } : site;
}

/** The frames of a V8, Firefox or Safari stack that have a position, innermost first. */
export const parseStack = (stack: string): Site[] =>
  stack
    .split(/\r?\n/)
    .filter((text) => text.length <= MAX_FRAME_LENGTH)
    .flatMap((text) => parseFrame(text) ?? []);

/** The stack lines of a call's `origin.error`, from the caller's on. */
export const callerFrames = (error: Error): string =>
  `${error.stack}`
    .split('\n')
    .filter((text) => SCRIPT_FRAME.test(text))
    .slice(OWN_FRAMES)
    .join('\n');
