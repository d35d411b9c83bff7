// A stack costs by the frame, so these take only the frames that are needed, and only when they are.
import { memoize } from '../base/memoize';
import { isNative } from '../base/objects';
import type { Site } from '../model/site';
import { callerFrames, callerSite } from './stack';

type AnyFunction = (...args: never[]) => unknown;

interface StackControls {
  stackTraceLimit?: number;
  captureStackTrace?(holder: object, below: AnyFunction): void;
}

/** A few frames with long URLs. */
const MAX_REMEMBERED_STACK = 1000;

const capture = (Error as StackControls).captureStackTrace;

/** Whether the engine can start a stack below a given function. A polyfill may ignore that function. */
export const canSkipFrames = /* @__PURE__ */ isNative(capture);

/** The stack from the caller of `fn`, which must be running. */
export function stackBelow(fn: AnyFunction): Error {
  const holder = {};
  capture?.(holder, fn);
  return holder as Error;
}

/** Each place is parsed once. */
const placeIn = /* @__PURE__ */ memoize(
  (stack): { site?: Site } => ({ site: callerSite(callerFrames({ stack }, 0)) }),
  MAX_REMEMBERED_STACK,
);

function setLimit(limit: number): boolean {
  try {
    (Error as StackControls).stackTraceLimit = limit;
    return true;
  } catch {
    // `Error` is frozen, so the stack is merely longer.
    return false;
  }
}

/** Where `fn` was called, if a script's frame is among the first `frameCount` below it. Needs `canSkipFrames`. */
export function siteBelow(fn: AnyFunction, frameCount: number): Site | undefined {
  const limit = (Error as StackControls).stackTraceLimit;
  const isLimited = typeof limit === 'number' && setLimit(frameCount);
  const holder: { stack?: string } = {};
  try {
    capture?.(holder, fn);
  } finally {
    if (isLimited) setLimit(limit);
  }
  const { site } = placeIn(`${holder.stack}`);
  // A sink might change it.
  return site && { ...site };
}
