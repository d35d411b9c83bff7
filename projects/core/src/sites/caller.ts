// The cost of a stack grows with each frame, so these functions capture as few frames as possible.
import { memoize } from '../base/memoize';
import { isNative } from '../base/objects';
import type { Site } from '../model/site';
import { callerFrames, callerSite } from './stack';

type AnyFunction = (...args: never[]) => unknown;

interface StackControls {
  stackTraceLimit?: number;
  captureStackTrace?(holder: object, below: AnyFunction): void;
}

/** In characters. It is enough for a few frames with long URLs. */
const MAX_REMEMBERED_STACK = 1000;

const capture = (Error as StackControls).captureStackTrace;

/** Whether the engine can start a stack below a given function. A polyfill may ignore that function. */
export const canSkipFrames = /* @__PURE__ */ isNative(capture);

/** Captures a stack that starts at the caller of `fn`. `fn` must be running. */
export function stackBelow(fn: AnyFunction): Error {
  const holder = {};
  capture?.(holder, fn);
  return holder as Error;
}

/** Cached, so that each call site is parsed once. */
const placeIn = /* @__PURE__ */ memoize(
  (stack): { site?: Site } => ({ site: callerSite(callerFrames({ stack }, 0)) }),
  MAX_REMEMBERED_STACK,
);

function setLimit(limit: number): boolean {
  try {
    (Error as StackControls).stackTraceLimit = limit;
    return true;
  } catch {
    // `Error` is frozen. The stack is then longer than needed, which does no harm.
    return false;
  }
}

/** Finds where `fn` was called, within `frameCount` frames. Works only if `canSkipFrames` is true. */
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
  // It is copied, because a sink might change the cached object.
  return site && { ...site };
}
