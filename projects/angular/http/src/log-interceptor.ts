import {
  HttpEventType,
  HttpResponse,
  type HttpErrorResponse,
  type HttpHeaders,
  type HttpInterceptorFn,
  type HttpRequest,
} from '@angular/common/http';
import { inject } from '@angular/core';
import { defer, tap } from 'rxjs';
import { logRequest, type ExpectedStatus, type FinishedRequest } from 'trueline';
import { injectLogger, LOG_HUB } from 'trueline/angular';
import { isOwnRequest } from '#core/base/own-request';
import { bodyLimitOf, knownDetails } from '#core/capture/network/details';
import { describeBody } from '#core/capture/network/http-body';
import { watchLeaving } from '#core/capture/network/leaving';
import { notePending } from '#core/capture/network/pending';
import { toolsRecordRequests, withRouting } from '#core/capture/routing';
import { deepError } from '#core/sites/app-site';
import { callerFrames } from '#core/sites/stack';

/** The options of `logInterceptor`. */
export interface LogInterceptorOptions {
  /** Failing statuses that are normal, and so are logged as `info`. Default: none. */
  expected?: ExpectedStatus;
  /** Record the headers, redacted. Default: `false`. */
  headers?: boolean;
  /**
   * Record the bodies, redacted. A number is the most characters to keep of a text body, and `true` means 4,000.
   * Default: `false`.
   */
  bodies?: boolean | number;
}

/** rxjs puts many frames between the app's `subscribe` and an interceptor. */
const STACK_LIMIT = 100;

/** The frames of `deepError` and its caller. In a linked package, their path does not show that they are ours. */
const OWN_FRAMES = 2;

const FIRST_FAILING_STATUS = 400;

const headersOf = (headers: HttpHeaders): Map<string, string> =>
  new Map(headers.keys().map((name) => [name.toLowerCase(), headers.getAll(name)?.join(', ') ?? '']));

function describeRequest(request: HttpRequest<unknown>, keepsHeaders: boolean, bodyLimit: number): object {
  try {
    // Angular adds this one after the last interceptor.
    const type = keepsHeaders && !request.headers.has('content-type') && request.detectContentTypeHeader();
    const headers = type ? request.headers.set('content-type', type) : request.headers;
    return {
      requestHeaders: keepsHeaders ? headersOf(headers) : undefined,
      requestBody: bodyLimit ? describeBody(request.serializeBody(), bodyLimit) : undefined,
    };
  } catch {
    // A body that cannot be serialized fails the request itself, with Angular's own error.
    return {};
  }
}

type Outcome = Pick<FinishedRequest, 'status' | 'error' | 'aborted'> & { headers?: HttpHeaders; body?: unknown };

function outcomeOfFailure(error?: Partial<HttpErrorResponse>): Outcome {
  const status = error?.status ?? 0;
  if (!error || !status) return { status, error };
  const { headers, error: given, message } = error;
  if (status >= FIRST_FAILING_STATUS) return { status, headers, body: given };
  // The body could not be parsed, or is a redirect's. Angular's error contains that body, so only its parts are logged.
  if (given instanceof Error) return { status, headers, error: given };
  if (given?.error instanceof Error) return { status, headers, error: given.error, body: given.text };
  return { status, headers, error: message ?? error, body: given };
}

/**
 * Creates an interceptor that logs each `HttpClient` request, in the same form as `captureNetwork`. Use only one of the
 * two, or each request is logged twice.
 *
 * @example
 * ```ts
 * import { provideHttpClient, withInterceptors } from '@angular/common/http';
 * import { logInterceptor } from 'trueline/angular/http';
 *
 * const providers = [provideHttpClient(withInterceptors([logInterceptor({ expected: [404] })]))];
 * ```
 */
export const logInterceptor =
  ({ expected, headers: keepsHeaders = false, bodies }: LogInterceptorOptions = {}): HttpInterceptorFn =>
  (request, next) => {
    // A sink's `fetch` may go through HttpClient.
    if (isOwnRequest(request.method, request.url)) return next(request);
    const hub = inject(LOG_HUB);
    const log = injectLogger('network');
    const bodyLimit = bodyLimitOf(bodies);
    const { method, urlWithParams: url } = request;
    const events = next(request);

    // Each subscription, such as a retry, is a request of its own.
    return defer(() => {
      const start = performance.now();
      const stack = callerFrames(deepError(STACK_LIMIT), OWN_FRAMES).join('\n');
      const sent = describeRequest(request, keepsHeaders, bodyLimit);
      const isLeaving = watchLeaving();
      const pending = { context: log.context, method, url, time: Date.now(), stack, details: () => knownDetails(sent) };
      const endPending = notePending(hub, pending);
      let isLogged = false;
      let routedLog = log;

      /** Only a real backend reports this. The debug tools see its request, but not one that a mock answers. */
      function onSent(): void {
        if (!toolsRecordRequests(hub)) return;
        routedLog = withRouting(log, { skipsHistory: true });
        endPending();
      }

      function finish({ headers, body, ...outcome }: Outcome): void {
        if (isLogged) return;
        isLogged = true;
        endPending();
        const aborted = (isLeaving() && !outcome.status) || outcome.aborted;
        const details = knownDetails({
          ...sent,
          responseHeaders: keepsHeaders && headers ? headersOf(headers) : undefined,
          responseBody: bodyLimit ? describeBody(body, bodyLimit) : undefined,
        });
        const duration = performance.now() - start;
        const traceparent = request.headers.get('traceparent');
        logRequest(routedLog, { ...outcome, method, url, duration, stack, aborted, traceparent, details }, expected);
      }

      const logAborted = (): void => finish({ status: 0, aborted: true });
      return events.pipe(
        tap({
          next(event) {
            if (event.type === HttpEventType.Sent) onSent();
            if (event instanceof HttpResponse)
              finish({ status: event.status, headers: event.headers, body: event.body });
          },
          error: (error) => finish(outcomeOfFailure(error)),
          // The stream can end with no response, as when a later interceptor swallows an error.
          complete: logAborted,
          unsubscribe: logAborted,
        }),
      );
    });
  };
