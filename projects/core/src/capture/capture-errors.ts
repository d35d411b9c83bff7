import { nodeProcess } from '../base/node-process';
import { isObject, toText } from '../base/objects';
import { outsideZone } from '../base/outside-zone';
import { readProperty } from '../base/properties';
import { at } from '../logger/marker';
import type { Entry } from '../model/entry';
import { Rank } from '../model/level';
import { deepError } from '../sites/app-site';
import { parseStack } from '../sites/stack';
import { hasAppHandler, tellsOf, watchForReport } from './app-reports';
import { claimError } from './claim-error';
import { checkCapture, shareCapture, type CaptureOptions, type CaptureTarget } from './shared-capture';
import { listenToZones } from './zone-errors';

/** A resource that CSP blocks also fails to load, a moment before or after. */
const SAME_FAILURE_MS = 1000;

const MAX_REMEMBERED_FAILURES = 100;

const THROWN_TYPES = ['error', 'unhandledrejection'];

/** In development, React 18 runs a failed render again inside an event of its own, for the browser to report it. */
const isReactReplay = (): boolean => `${deepError().stack}`.includes('invokeGuardedCallback');

function listen({ hub, writer }: CaptureTarget): () => void {
  const log = writer.quietLogger('runtime');
  // Not the events themselves, which would keep their elements alive.
  const failures = new Map<string, Pick<Event, 'type' | 'timeStamp'>>();

  function isNewFailure(url: string, { type, timeStamp }: Event): boolean {
    const other = failures.get(url);
    if (failures.size > MAX_REMEMBERED_FAILURES) failures.clear();
    if (other && other.type !== type && timeStamp - other.timeStamp < SAME_FAILURE_MS) return false;
    failures.set(url, { type, timeStamp });
    return true;
  }

  /** Two reports that come the same way are two errors, even if they are one value. */
  function thrown(title: string, error: unknown, site = at(error), way = 'zone'): void {
    if (claimError(hub, error, way)) log.error(title, error, site);
  }

  /** The events whose error one of the app's own listeners has logged. */
  const reported = new WeakSet<Event>();

  function noteReport(entry: Entry, args: readonly unknown[]): void {
    if (Rank[entry.level] < Rank.warn) return;
    const { event } = globalThis as { event?: ErrorEvent & PromiseRejectionEvent };
    if (event && THROWN_TYPES.includes(event.type) && tellsOf(entry, args, event.error ?? event.reason))
      reported.add(event);
  }

  function thrownIn(event: Event, title: string, error: unknown, site = at(error)): void {
    const wasLogged = isReactReplay() ? watchForReport(hub, error) : undefined;
    const write = (): unknown => wasLogged?.() || reported.has(event) || thrown(title, error, site, event.type);
    // The app's handler, or React's own report, may come after ours.
    if (wasLogged || hasAppHandler(hub)) outsideZone(() => setTimeout(write));
    else write();
  }

  function onAngularError(error: unknown): (isKept: boolean) => void {
    const wasLogged = watchForReport(hub, error);
    return (isKept) => !wasLogged() && isKept && thrown('Uncaught', error);
  }

  function onError(event: Event): void {
    const { error, message, filename, lineno, colno } = event as ErrorEvent;
    if (message !== undefined) {
      // The event has the place of the last `throw`, which may be a library's, as in rxjs. The error has its own.
      const thrownAt = filename ? { file: filename, line: lineno, column: colno } : undefined;
      const hasFrames = isObject(error) && parseStack(toText(readProperty(error, 'stack'))).length > 0;
      // A script from another origin gives only "Script error.".
      return thrownIn(event, 'Uncaught', error ?? message, at(hasFrames ? error : thrownAt));
    }
    const { localName, currentSrc, src, href, data } = (event.target ?? {}) as Record<string, string | undefined>;
    // Chrome leaves the `currentSrc` of a blocked image relative.
    const url = [currentSrc, src, href, data].find((each) => typeof each === 'string' && each.includes(':'));
    if (url && isNewFailure(url, event)) log.with({ url }).error(`Failed to load <${localName}> ${url}`, at());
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
    // A monitor, unlike a handler, leaves Node to exit as it would have.
    const process = nodeProcess();
    const monitor = (error: unknown, origin: string): void =>
      thrown(origin === 'unhandledRejection' ? 'Unhandled rejection' : 'Uncaught', error);
    process?.on?.('uncaughtExceptionMonitor', monitor);
    return () => void process?.off?.('uncaughtExceptionMonitor', monitor);
  }

  const listeners = Object.entries({
    error: onError,
    securitypolicyviolation: onViolation,
    unhandledrejection: (event: Event) =>
      thrownIn(event, 'Unhandled rejection', (event as PromiseRejectionEvent).reason),
  });
  // Capturing, because a resource's error event does not bubble.
  for (const [type, listener] of listeners) addEventListener(type, listener, true);
  const stopWatching = writer.watch(noteReport);
  const leaveZones = listenToZones({ onAngularError, onRejection: (reason) => thrown('Unhandled rejection', reason) });
  return () => {
    for (const [type, listener] of listeners) removeEventListener(type, listener, true);
    stopWatching();
    leaveZones();
  };
}

/** Records uncaught errors, unhandled rejections, failed resource loads and CSP violations. Returns its undo. */
export function captureErrors(options: CaptureOptions = {}): () => void {
  const name = 'captureErrors';
  checkCapture(name, options);
  return shareCapture(options, { name, start: listen });
}
