import { ErrorHandler, inject } from '@angular/core';
import { at, claimError, type Hub, type Logger } from 'trueline';
import { warnOnce } from '#core/base/warn-once';
import { expectAppHandler, watchForReport } from '#core/capture/app-reports';
import { Rank } from '#core/model/level';
import { undoOnDestroy } from './hub';
import { withSetup, type LoggerFeature } from './provide-logger';

/** Angular's own handler only prints. */
const isAngulars = (handler: ErrorHandler): boolean => handler.handleError === ErrorHandler.prototype.handleError;

/** The handlers that `withErrorHandler` has wrapped, each with whether it was Angular's own. */
const wrapped = /* @__PURE__ */ new WeakMap<ErrorHandler, boolean>();

/** Tells `captureErrors` if the app has a handler of its own, which may log the window's errors too. */
export function noteAppHandler(hub: Hub): void {
  const handler = inject(ErrorHandler, { optional: true });
  if (handler && !(wrapped.get(handler) ?? isAngulars(handler))) undoOnDestroy(expectAppHandler(hub));
}

const printsErrors = ({ options: { console = {} } }: Hub): boolean =>
  !!console && Rank[console.level ?? 'trace'] <= Rank.error;

/** In place of Angular's own handler, which runs only if we have not printed the error. */
function logInstead(hub: Hub, log: Logger, error: unknown, handle: () => void): void {
  log.error(error, at(error));
  if (!printsErrors(hub)) handle();
}

/** After the app's own handler, unless that has logged it. */
function logAfter(hub: Hub, log: Logger, error: unknown, handle: () => void): void {
  const wasLogged = watchForReport(hub, error);
  try {
    handle();
  } finally {
    if (!wasLogged()) log.error(error, at(error));
  }
}

/** Logs each error that reaches Angular's `ErrorHandler`, once. An app's own handler still runs. */
export const withErrorHandler = (): LoggerFeature =>
  withSetup((hub) => {
    const log = hub.logger('Angular');
    // Wrapped, not provided, so that the order of providers does not matter.
    const handler = inject(ErrorHandler);
    const original = handler.handleError;
    const report = isAngulars(handler) ? logInstead : logAfter;
    noteAppHandler(hub);
    wrapped.set(handler, isAngulars(handler));

    function handleError(error: unknown): void {
      const handle = (): void => original.call(handler, error);
      // The same object may come twice for one failure, as at start-up. The same text is two failures.
      const source = typeof error === 'object' ? {} : handler;
      if (log.isEnabled('error') && claimError(hub, error, source)) report(hub, log, error, handle);
      else handle();
    }

    if (!Reflect.set(handler, 'handleError', handleError))
      warnOnce("withErrorHandler is off, because the app's ErrorHandler is frozen.");
    return () => void Reflect.set(handler, 'handleError', original);
  });
