import { isObject } from './objects';

/**
 * Runs `work`, which calls a user's `hook`. A throw or a rejection is reported, and `recover` runs
 * instead. So it does for a hook that is already running, which is what ends recursion.
 */
export type Guard = <T>(hook: unknown, work: () => T, recover?: () => T) => T | undefined;

/** Fresh closures, as in `lazy`, defeat the check by identity; this stops them. */
const MAX_NESTING = 4;

/** The hooks that the current code runs inside of. */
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

/** The last resort for a fault of logging itself. */
export function warn(...args: unknown[]): void {
  try {
    if (!running.includes(warn)) within([...running, warn], () => console.warn(...args));
  } catch {
    // With a broken console there is nobody left to tell.
  }
}

export const warnOfFault = (error: unknown): void => warn('trueline: a hook failed.', error);

/** Not a check for `then`: calling that would start a lazy thenable, such as a query builder. */
export const isPromise = (value: unknown): value is Promise<unknown> =>
  isObject(value) && Symbol.toStringTag in value && value[Symbol.toStringTag] === 'Promise';

export function createGuard(report: (error: unknown) => unknown): Guard {
  function fail<T>(error: unknown, hooks: readonly unknown[], recover?: () => T): T | undefined {
    // The failed hook still counts as running, so a report that logs cannot trip it again.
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
