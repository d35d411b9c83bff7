import { attempt } from '../../base/attempt';
import { at } from '../../logger/marker';
import type { Level } from '../../model/level';
import type { Logger } from '../../model/logger';
import type { Site } from '../../model/site';
import { escapeFormat } from '../../model/specifiers';
import { graphQlFailureOf } from './graphql';
import { headOf, traceFieldsOf } from './request-head';

/** The failing statuses that are normal for your app: a list, or a function that decides for a status and a URL. */
export type ExpectedStatus = readonly number[] | ((status: number, url: string) => boolean);

/** One finished HTTP request. */
export interface FinishedRequest {
  /** The HTTP method, such as `GET`. */
  readonly method: string;
  /** The request's URL. */
  readonly url: string;
  /** The response's status, or 0 if there was no response. */
  readonly status: number;
  /** How long the request took, in milliseconds. */
  readonly duration: number;
  /** The error, if the request failed for a reason other than its status. */
  readonly error?: unknown;
  /** Set it if the app aborted the request. That does not count as a failure. */
  readonly aborted?: boolean;
  /** Where the request was made. */
  readonly site?: Site;
  /** An alternative to `site`: the stack of the call that made the request. Its first app frame becomes the site. */
  readonly stack?: string;
  /** The request's `traceparent` header. It gives the entry the fields `traceId`, `spanId` and `traceFlags`. */
  readonly traceparent?: string | null;
  /** An object to log after the message, such as `{ requestBody, responseBody }`. */
  readonly details?: object;
}

interface CapturedRequest extends FinishedRequest {
  /** Whether `duration` ends at the response's headers, because the end of the body was not seen. */
  readonly endsAtHeaders?: boolean;
}

function levelOf({ status, url, error, aborted }: FinishedRequest, expected: ExpectedStatus): Level {
  if (aborted || (status < 400 && error === undefined)) return 'info';
  // An `expected` function that throws must not break the app's request. The status then counts as unexpected.
  const isExpected = attempt(() =>
    typeof expected === 'function' ? expected(status, url) : expected.includes(status),
  );
  return isExpected ? 'info' : 'error';
}

/**
 * Logs a request in the same form as `captureNetwork`. Use it for an HTTP client that uses neither `fetch` nor
 * `XMLHttpRequest`.
 *
 * @example
 * ```ts
 * import { createLogger, logRequest } from 'trueline';
 *
 * logRequest(createLogger('network'), { method: 'GET', url: '/api/cart', status: 200, duration: 12 });
 * ```
 */
export function logRequest(log: Logger, request: FinishedRequest, expected: ExpectedStatus = []): void {
  logCapturedRequest(log, request, expected);
}

export function logCapturedRequest(log: Logger, request: CapturedRequest, expected: ExpectedStatus = []): void {
  const { status, aborted, details } = request;
  const { title, fields } = headOf(request.method, request.url, details);
  const isJudgedByBody = fields.operation && request.error === undefined;
  const error = isJudgedByBody ? attempt(() => graphQlFailureOf(Object(details).responseBody)) : request.error;
  const duration = Math.round(request.duration);
  const outcome = aborted ? 'aborted' : status || (error === undefined ? 'opaque' : 'failed');
  const rest = [aborted ? undefined : error, details].filter((each) => each !== undefined);
  const message = `${title} ${outcome} (${request.endsAtHeaders ? 'headers in ' : ''}${duration} ms)`;
  // Escapes in a URL, such as `%c3`, must not be taken for specifiers.
  const format = rest.length ? escapeFormat(message) : message;
  const logger = log.with({ ...fields, status, duration, ...traceFieldsOf(request.traceparent) });
  logger[levelOf({ ...request, error }, expected)](format, ...rest, at(request.site ?? { stack: request.stack }));
}
