import type { Site } from '../model/site';

const V8_FRAME = /^\s+at (?:async )?(.*)/;

/** Matches `name (place)`. A place with no name may contain parentheses, but does not end with one. */
const NAMED_PLACE = /^(.*?) \((.*)\)$/;

/** Firefox and Safari write `name@place`. Both parts may contain an `@`, so the place is found by how it starts. */
const AT_FRAME = /^(.*?)@((?:[a-z][\w+.-]*:|\/).*|[^@]*)$/i;

/** Older Safari writes a bare URL for a function with no name. */
const BARE_URL = /^https?:\/\/\S+$/;

const POSITION = /^(?:address at )?(.+):(\d+):(\d+)$/;

// Code from `eval` or `new Function` has no file, so the position of the `eval` is used.
const V8_EVAL = /^eval at .*\((.+?):(\d+):(\d+)\)/;
const FIREFOX_EVAL = /^(.+?) line (\d+) > /;

/** Longer lines are logged text or data URLs, and would make the patterns slow. */
const MAX_FRAME_LENGTH = 2000;

/** Matches a script's frame, but not a built-in's. Safari writes some script frames as `name@`, with no position. */
const SCRIPT_FRAME = /\d\)?$|@$/;

/** The frame that makes the error, and the relay's. */
const OWN_FRAMES = 2;

function splitFrame(text: string): { name?: string; place?: string } {
  const [, inV8] = V8_FRAME.exec(text) ?? [];
  const [, name, place = inV8] = (inV8 ? NAMED_PLACE.exec(inV8) : AT_FRAME.exec(text)) ?? [];
  return { name, place: place ?? BARE_URL.exec(text)?.[0] };
}

/** One line of a stack, if it is a frame with a position. An unknown column is 0. */
export function parseFrame(text: string): Site | undefined {
  const { name, place = '' } = text.length <= MAX_FRAME_LENGTH ? splitFrame(text) : {};
  const inEval = V8_EVAL.exec(place) ?? FIREFOX_EVAL.exec(place);
  // Code that a debugger has evaluated has no outer position, so its own is used.
  const [, file, line, column = 0] = inEval ?? POSITION.exec(place.replace(/^eval at .*, /, '')) ?? [];
  if (!file) return undefined;
  const site = { file, line: Number(line), column: Number(column) };
  return name ? { ...site, function: name } : site;
}

/** Parses a stack from V8, Firefox, Safari or Hermes. Returns the frames that have a position, innermost first. */
export const parseStack = (stack: string): Site[] => stack.split(/\r?\n/).flatMap((text) => parseFrame(text) ?? []);

/** The lines of a stack, starting at the caller's. The default `ownFrames` is right for a call's `origin.error`. */
export const callerFrames = (error: { stack?: string }, ownFrames = OWN_FRAMES): string[] =>
  `${error.stack}`
    .split('\n')
    .filter((text) => SCRIPT_FRAME.test(text))
    .slice(ownFrames);

/** The caller's position. If its frame has none, there is no site, since the next frame would be a false one. */
export const callerSite = (frames: readonly string[]): Site | undefined =>
  frames[0] ? parseFrame(frames[0]) : undefined;
