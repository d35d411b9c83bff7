import { nodeProcess } from '../../base/node-process';
import { isObject, toText } from '../../base/objects';
import { readProperty } from '../../base/properties';
import { at } from '../../logger/marker';
import { parseStack } from '../../sites/stack';
import { checkCapture, shareCapture, type CaptureOptions, type CaptureTarget } from '../shared-capture';
import { claimError, hasAppHandler, holdReport, watchAppListeners } from './error-once';
import { failedResourceOf, isBrowserNotice } from './error-events';
import { isReactReplay } from './react-replay';
import { listenToZones } from './zone-errors';

/** A resource that CSP blocks also fails to load, a moment before or after. */
const SAME_RESOURCE_MS = 1000;

const MAX_REMEMBERED_FAILURES = 100;

function listen({ hub, writer }: CaptureTarget): () => void {
  const log = writer.quietLogger('runtime');
  // Holds no whole event, because that would keep its element alive.
  const failures = new Map<string, Pick<Event, 'type' | 'timeStamp'>>();

  function isNewFailure(url: string, { type, timeStamp }: Event): boolean {
    const other = failures.get(url);
    if (failures.size > MAX_REMEMBERED_FAILURES) failures.clear();
    if (other && other.type !== type && timeStamp - other.timeStamp < SAME_RESOURCE_MS) return false;
    failures.set(url, { type, timeStamp });
    return true;
  }

  function logUncaught(source: string, title: string, error: unknown, site = at(error)): void {
    if (claimError(hub, error, source)) log.error(title, error, site);
  }

  function onWindowError(event: Event, title: string, error: unknown, site = at(error)): void {
    const isReplay = isReactReplay();
    // Each replay throws a new object, so replays are told apart by their message.
    if (isReplay && !claimError(hub, (event as ErrorEvent).message)) return;
    if (!isReplay && !hasAppHandler(hub)) return logUncaught(event.type, title, error, site);
    // React's real report or the app's handler may come after this listener.
    holdReport(hub, { error, source: event.type, log: () => log.error(title, error, site) });
  }

  function onAngularError(error: unknown): (isSwallowed: boolean) => void {
    const hold = holdReport(hub, { error, source: 'zone', log: () => log.error('Uncaught', error, at(error)) });
    // An error that the zone rethrows reaches the window's listeners.
    return (isSwallowed) => (isSwallowed ? hold.release() : hold.cancel());
  }

  function onError(event: Event): void {
    const { error, message, filename, lineno, colno } = event as ErrorEvent;
    if (message !== undefined) {
      if (isBrowserNotice(event as ErrorEvent)) return;
      // The error's own stack is better than the event's position. That is the last `throw`, which may be in a library.
      const thrownAt = filename ? { file: filename, line: lineno, column: colno } : undefined;
      const hasFrames = isObject(error) && parseStack(toText(readProperty(error, 'stack'))).length > 0;
      // A script from another origin gives only "Script error.".
      return onWindowError(event, 'Uncaught', error ?? message, at(hasFrames ? error : thrownAt));
    }
    const resource = failedResourceOf(event.target as Element);
    if (!resource || !isNewFailure(resource.url, event)) return;
    const { url, tag, element } = resource;
    log.with({ url, element }).error(`Failed to load <${tag}> ${url}`, at());
  }

  function onViolation(event: Event): void {
    const { blockedURI, effectiveDirective, disposition, sourceFile, lineNumber, columnNumber } =
      event as SecurityPolicyViolationEvent;
    if (!isNewFailure(blockedURI, event)) return;
    const isEnforced = disposition !== 'report';
    const logger = log.with({ url: blockedURI, directive: effectiveDirective });
    logger[isEnforced ? 'error' : 'warn'](
      `Content Security Policy ${isEnforced ? 'blocked' : 'would block'} ${blockedURI} (${effectiveDirective})`,
      at(sourceFile ? { file: sourceFile, line: lineNumber, column: columnNumber } : undefined),
    );
  }

  if (!globalThis.addEventListener) {
    // With a monitor, Node still exits on the error. With a handler it would not.
    const process = nodeProcess();
    const monitor = (error: unknown, origin: string): void =>
      logUncaught('process', origin === 'unhandledRejection' ? 'Unhandled rejection' : 'Uncaught', error);
    process?.on?.('uncaughtExceptionMonitor', monitor);
    return () => void process?.off?.('uncaughtExceptionMonitor', monitor);
  }

  const listeners = Object.entries({
    error: onError,
    securitypolicyviolation: onViolation,
    unhandledrejection: (event: Event) =>
      onWindowError(event, 'Unhandled rejection', (event as PromiseRejectionEvent).reason),
  });
  // These listen in the capture phase, because a resource's error event does not bubble.
  for (const [type, listener] of listeners) addEventListener(type, listener, true);
  const stopWatching = watchAppListeners(hub);
  const leaveZones = listenToZones({
    onAngularError,
    onRejection: (reason) => logUncaught('zone', 'Unhandled rejection', reason),
  });
  return () => {
    for (const [type, listener] of listeners) removeEventListener(type, listener, true);
    stopWatching();
    leaveZones();
  };
}

/**
 * Records uncaught errors, unhandled rejections, failed resource loads and CSP violations, under the context `runtime`.
 * It prints nothing, because the browser already does. Returns a function that stops the capture.
 *
 * @example
 * ```ts
 * import { captureErrors } from 'trueline';
 *
 * captureErrors();
 * ```
 */
export function captureErrors(options: CaptureOptions = {}): () => void {
  const name = 'captureErrors';
  checkCapture(name, options);
  return shareCapture(options, { name, start: listen });
}
