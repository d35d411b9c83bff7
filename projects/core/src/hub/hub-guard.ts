import { createGuard, warnOfFault, type Guard } from '../base/guard';
import type { HubOptions } from './options';

/** A guard that follows a hub's `onError` and `isolate` options. */
export function createHubGuard(options: () => HubOptions): Guard {
  function report(error: unknown): void {
    const { onError } = options();
    const warnInstead = (): void => warnOfFault(error);
    if (onError) guard(onError, () => onError(error), warnInstead);
    else warnInstead();
  }

  const plainGuard = createGuard(report);
  const guard: Guard = (hook, work, recover) => {
    const { isolate } = options();
    return plainGuard(hook, isolate ? () => isolate(work) : work, recover);
  };
  return guard;
}
