import { isPromise } from './objects';
import { sharedAs } from './shared';

/**
 * Runs `work`, which calls a user's `hook`. If it throws or rejects, the error is reported and `recover` runs. If the
 * hook is already running, only `recover` runs, which prevents endless recursion.
 */
export type Guard = <T>(hook: unknown, work: () => T, recover?: () => T) => T | undefined;

/** Stops a recursion that uses a new function each time, as `lazy` does. */
const MAX_NESTING = 4;

const HOOKS = /* @__PURE__ */ Symbol.for('trueline.hooks.1');

/** The hooks that are on the call stack now. The debug tools have their own copy of this file, so the list is shared. */
export const hooks = /* @__PURE__ */ sharedAs(HOOKS, () => ({ running: [] as readonly unknown[] }));

export function within<T>(running: readonly unknown[], work: () => T): T {
  const before = hooks.running;
  hooks.running = running;
  try {
    return work();
  } finally {
    hooks.running = before;
  }
}

/** Reports a problem of the logger itself. It never throws, and never recurses. */
export function warn(...args: unknown[]): void {
  try {
    if (!hooks.running.includes(warn)) within([...hooks.running, warn], () => console.warn(...args));
  } catch {
    // With a broken console there is nobody left to tell.
  }
}

export const warnOfFault = (error: unknown): void => warn('trueline: a hook failed.', error);

export function createGuard(report: (error: unknown) => unknown): Guard {
  function fail<T>(error: unknown, running: readonly unknown[], recover?: () => T): T | undefined {
    // The failed hook still counts as running, so a report that logs does not call it again.
    within(running, () => report(error));
    return recover?.();
  }

  function watch<T>(promise: Promise<unknown>, running: readonly unknown[], recover?: () => T): void {
    promise.catch((error) => fail(error, running, recover));
  }

  return (hook, work, recover) => {
    const outer = hooks.running;
    if (outer.length > MAX_NESTING || outer.includes(hook)) return recover?.();
    const running = outer.length ? [hook, ...outer] : [hook];
    try {
      const result = within(running, work);
      if (isPromise(result)) watch(result, running, recover);
      return result;
    } catch (error) {
      return fail(error, running, recover);
    }
  };
}
