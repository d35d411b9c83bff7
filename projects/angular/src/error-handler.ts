import { ErrorHandler, inject } from '@angular/core';
import { at, claimError } from 'trueline';
import { withSetup, type LoggerFeature } from './provide-logger';

/** Logs each error that reaches Angular's `ErrorHandler`, once. An app's own handler still runs. */
export const withErrorHandler = (): LoggerFeature =>
  withSetup((hub) => {
    const log = hub.logger('Angular');
    // Wrapped, not provided, so that the order of providers does not matter.
    const handler = inject(ErrorHandler);
    const original = handler.handleError;
    // Angular's own handler only prints, which logging has then done.
    const onlyPrints = original === ErrorHandler.prototype.handleError;

    handler.handleError = (error: unknown): void => {
      const isNew = claimError(hub, error);
      if (isNew) log.error(error, at(error));
      const isPrinted = isNew && log.isEnabled('error') && hub.options.console !== false;
      if (!onlyPrints || !isPrinted) original.call(handler, error);
    };
    return () => {
      handler.handleError = original;
    };
  });
