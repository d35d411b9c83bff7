import { createGuard, warnOfFault, type Guard } from '../base/guard';
import type { HubOptions } from './options';

/** Makes a guard that follows a hub's current `onError` and `isolate`. */
export function createHubGuard(settings: () => Pick<HubOptions, 'onError' | 'isolate'>): Guard {
  function report(error: unknown): void {
    const { onError } = settings();
    const warnInstead = (): void => warnOfFault(error);
    if (onError) guard(onError, () => onError(error), warnInstead);
    else warnInstead();
  }

  const plainGuard = createGuard(report);
  const guard: Guard = (hook, work, recover) => {
    const { isolate } = settings();
    return plainGuard(hook, isolate ? () => isolate(work) : work, recover);
  };
  return guard;
}
