import type { Component, ErrorInfo } from 'react';
import { hub as defaultHub, type Hub } from 'trueline';
import { claimError, holdReport } from '#core/capture/errors/error-once';
import { writerOf } from '#core/hub/writer';
import { announceCrash } from './crashes';
import { Boundary, logRenderError, writeRenderError } from './log-error-boundary';
import { reportUncaught } from './report-error';

type Handler = (error: unknown, info: ErrorInfo & { errorBoundary?: unknown }) => void;

/** The error options of `createRoot` and `hydrateRoot`. React 18 has only the last. */
export interface RootErrorHandlers {
  onUncaughtError: Handler;
  onCaughtError: Handler;
  onRecoverableError: Handler;
}

/** Handlers that log each error once, with its component stack: `createRoot(element, createErrorHandlers())`. */
export function createErrorHandlers({ hub = defaultHub }: { hub?: Hub } = {}): RootErrorHandlers {
  const log = hub.logger('React');
  const quietLog = writerOf(hub)?.quietLogger('React') ?? log;

  const onUncaughtError: Handler = (error, info) => {
    logRenderError(hub, quietLog.fatal, error, info);
    reportUncaught(error);
  };

  const onCaughtError: Handler = (error, info) => {
    announceCrash();
    // Our own boundary logs the error itself, because it knows the providers' context and fields.
    if (info.errorBoundary instanceof Boundary) return;
    const hasOwnHandler = (info.errorBoundary as Component | undefined)?.componentDidCatch;
    if (!hasOwnHandler) return logRenderError(hub, log.error, error, info);
    if (!claimError(hub, error, info)) return;
    // React calls `componentDidCatch` next, which may log the error itself.
    const hold = holdReport(hub, { error, source: info, log: () => writeRenderError(log.error, error, info) });
    void Promise.resolve().then(hold.release);
  };

  return {
    onUncaughtError,
    onCaughtError,
    onRecoverableError: (error, info) => logRenderError(hub, log.warn, error, info),
  };
}
