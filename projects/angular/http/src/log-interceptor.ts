import { HttpResponse, type HttpErrorResponse, type HttpInterceptorFn } from '@angular/common/http';
import { defer, tap } from 'rxjs';
import { logRequest, type ExpectedStatus } from 'trueline';
import { injectLogger } from 'trueline/angular';
import { watchLeaving } from '#core/capture/leaving';

/** What `logInterceptor` takes. */
export interface LogInterceptorOptions {
  /** Failing statuses that are normal, and so are logged as `info`. Default: none. */
  expected?: ExpectedStatus;
}

/** rxjs puts many frames between the app's `subscribe` and an interceptor. */
const STACK_LIMIT = 100;

/** `subscriberStack` and its caller. In a linked package, nothing else tells them from the app's. */
const OWN_FRAMES = 2;

const FRAME = /:\d+\)?$/;

function subscriberStack(): string {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  if (typeof limit === 'number') Reflect.set(Error, 'stackTraceLimit', STACK_LIMIT);
  const { stack = '' } = Error();
  if (typeof limit === 'number') Reflect.set(Error, 'stackTraceLimit', limit);
  const frames = stack.split('\n').filter((line) => FRAME.test(line));
  return frames.slice(OWN_FRAMES).join('\n');
}

/** Logs each request's method, URL, status and duration: `withInterceptors([logInterceptor()])`. */
export const logInterceptor =
  ({ expected }: LogInterceptorOptions = {}): HttpInterceptorFn =>
  (request, next) => {
    const log = injectLogger('network');
    const events = next(request);
    // Each subscription, such as a retry, is a request of its own.
    return defer(() => {
      const start = performance.now();
      const stack = subscriberStack();
      const isLeaving = watchLeaving();
      let isLogged = false;
      function finish(status: number, outcome?: { error?: unknown; aborted?: boolean }): void {
        const duration = performance.now() - start;
        if (isLogged) return;
        isLogged = true;
        const aborted = (isLeaving() && !status) || outcome?.aborted;
        const { method, urlWithParams: url } = request;
        logRequest(log, { ...outcome, method, url, status, duration, stack, aborted }, expected);
      }
      return events.pipe(
        tap({
          next: (event) => event instanceof HttpResponse && finish(event.status),
          // A status below 400 means that there was no response, or that it could not be parsed.
          error: (error?: HttpErrorResponse) => finish(error?.status ?? 0, (error?.status ?? 0) < 400 ? { error } : {}),
          unsubscribe: () => finish(0, { aborted: true }),
        }),
      );
    });
  };
