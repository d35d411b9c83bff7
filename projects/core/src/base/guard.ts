import { isPromise } from './objects';

/**
 * Runs `work`, which calls a user's `hook`. If it throws or rejects, the error is reported and `recover` runs. If the
 * hook is already running, only `recover` runs, which prevents endless recursion.
 */
export type Guard = <T>(hook: unknown, work: () => T, recover?: () => T) => T | undefined;

/** Stops a recursion that uses a new function each time, as `lazy` does. */
const MAX_NESTING = 4;

/** The hooks that are on the call stack now. */
export let running: readonly unknown[] = [];

export function within<T>(hooks: readonly unknown[], work: () => T): T {
  const before = running;
  running = hooks;
  try {
    return work();
  } finally {
    running = before;
  }
}

/** Reports a problem of the logger itself. It never throws, and never recurses. */
export function warn(...args: unknown[]): void {
  try {
    if (!running.includes(warn)) within([...running, warn], () => console.warn(...args));
  } catch {
    // With a broken console there is nobody left to tell.
  }
}

export const warnOfFault = (error: unknown): void => warn('trueline: a hook failed.', error);

export function createGuard(report: (error: unknown) => unknown): Guard {
  function fail<T>(error: unknown, hooks: readonly unknown[], recover?: () => T): T | undefined {
    // The failed hook still counts as running, so a report that logs does not call it again.
    within(hooks, () => report(error));
    return recover?.();
  }

  function watch<T>(promise: Promise<unknown>, hooks: readonly unknown[], recover?: () => T): void {
    promise.catch((error) => fail(error, hooks, recover));
  }

  return (hook, work, recover) => {
    if (running.length > MAX_NESTING || running.includes(hook)) return recover?.();
    const hooks = running.length ? [hook, ...running] : [hook];
    try {
      const result = within(hooks, work);
      if (isPromise(result)) watch(result, hooks, recover);
      return result;
    } catch (error) {
      return fail(error, hooks, recover);
    }
  };
}
