import { ErrorHandler, inject } from '@angular/core';
import { at, type Hub } from 'trueline';
import { warnOnce } from '#core/base/warn-once';
import { addAppHandler, claimError, holdReport } from '#core/capture/errors/error-once';
import type { ChildHub } from '#core/hub/writer';
import { Rank, rankOf } from '#core/model/level';
import { undoOnDestroy } from './hub';
import { INJECTOR_HUB } from './injector-hub';
import { withSetup, type LoggerFeature } from './provide-logger';

/** The `handleError` that each handler had before we wrapped it. */
const originals = /* @__PURE__ */ new WeakMap<ErrorHandler, ErrorHandler['handleError']>();

/** Whether it is Angular's default handler, which only prints. */
const isDefault = (handler: ErrorHandler): boolean =>
  (originals.get(handler) ?? handler.handleError) === ErrorHandler.prototype.handleError;

/** Tells `captureErrors` if the app has a handler of its own, which may log the window's errors too. */
export function noteAppHandler(hub: Hub): void {
  const handler = inject(ErrorHandler, { optional: true });
  if (handler && !isDefault(handler)) undoOnDestroy(addAppHandler(hub));
}

const CONTEXT = 'Angular';

function printsErrors(hub: Hub | ChildHub): boolean {
  const { console = {} } = 'options' in hub ? hub.options : hub.readOptions();
  return !!console && Math.max(rankOf(console.level ?? 'trace'), Rank[hub.levels.get(CONTEXT)]) <= Rank.error;
}

/**
 * Logs each error that reaches Angular's `ErrorHandler`, once. The app's own handler still runs.
 *
 * @example
 * ```ts
 * import { provideLogger, withErrorHandler } from 'trueline/angular';
 *
 * const providers = [provideLogger(withErrorHandler())];
 * ```
 */
export const withErrorHandler = (): LoggerFeature =>
  withSetup((hub) => {
    const injectorHub = inject(INJECTOR_HUB);
    const logger = injectorHub.logger(CONTEXT);
    // The handler is wrapped and not provided, so that the order of providers does not matter.
    const handler = inject(ErrorHandler);
    const original = handler.handleError;
    const isAppHandler = !isDefault(handler);
    noteAppHandler(hub);
    if (!originals.has(handler)) originals.set(handler, original);

    function handleError(error: unknown): void {
      const handle = (): void => original.call(handler, error);
      const log = (): void => logger.error(error, at(error));
      // At start-up, Angular passes the same object twice for one failure. The same text twice is two failures.
      const source = typeof error === 'object' ? {} : handler;
      if (!logger.isEnabled('error') || !claimError(hub, error, source)) return handle();

      if (!isAppHandler) {
        log();
        if (!printsErrors(injectorHub)) handle();
        return;
      }
      const { release } = holdReport(hub, { error, source, log });
      try {
        handle();
      } finally {
        release();
      }
    }

    if (!Reflect.set(handler, 'handleError', handleError))
      warnOnce("withErrorHandler is off, because the app's ErrorHandler is frozen.");
    return () => void Reflect.set(handler, 'handleError', original);
  });
