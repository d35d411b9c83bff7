import type { Component, ErrorInfo } from 'react';
import { hub as defaultHub, type Hub } from 'trueline';
import { claimError, holdReport } from '#core/capture/errors/error-once';
import { writerOf } from '#core/hub/writer';
import { announceCrash } from './crashes';
import { Boundary, logRenderError, writeRenderError } from './log-error-boundary';
import { reportUncaught } from './report-error';

/** @inline */
type Handler = (error: unknown, info: ErrorInfo & { errorBoundary?: unknown }) => void;

/** What `createErrorHandlers` returns. React 18 calls only `onRecoverableError`. */
export interface RootErrorHandlers {
  /** Logs an error that no boundary caught. */
  onUncaughtError: Handler;
  /** Logs an error that a boundary caught. */
  onCaughtError: Handler;
  /** Logs an error that React recovered from, such as a hydration mismatch. */
  onRecoverableError: Handler;
}

/**
 * Creates error options for `createRoot` or `hydrateRoot`. They log each error once, with its component stack, to `hub`
 * or else to the default hub. On React 18, use {@link LogErrorBoundary} for errors in a render.
 *
 * @example
 * ```ts
 * import { createRoot } from 'react-dom/client';
 * import { createErrorHandlers } from 'trueline/react';
 *
 * const root = createRoot(document.getElementById('root')!, createErrorHandlers());
 * ```
 */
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
