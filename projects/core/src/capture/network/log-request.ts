import { attempt } from '../../base/attempt';
import { at } from '../../logger/marker';
import type { Level } from '../../model/level';
import type { Logger } from '../../model/logger';
import type { Site } from '../../model/site';
import { escapeFormat } from '../../model/specifiers';
import { graphQlFailureOf } from './graphql';
import { headOf, traceFieldsOf } from './request-head';

/** A list of statuses, or a function that says whether a status is normal for a URL. */
export type ExpectedStatus = readonly number[] | ((status: number, url: string) => boolean);

/** One finished HTTP request. */
export interface FinishedRequest {
  readonly method: string;
  readonly url: string;
  /** 0 if there was no response. */
  readonly status: number;
  /** In milliseconds. */
  readonly duration: number;
  /** `duration` ends when the response's headers came, and leaves out its body. The entry then says so. */
  readonly headersOnly?: boolean;
  /** The error, if it failed for another reason than its status. */
  readonly error?: unknown;
  /** The app aborted it. That does not count as a failure. */
  readonly aborted?: boolean;
  /** Where the request was made. */
  readonly site?: Site;
  /** An alternative to `site`: the stack of the call that made the request. Its first app frame becomes the site. */
  readonly stack?: string;
  /** The request's `traceparent` header. It gives the entry the fields `traceId`, `spanId` and `traceFlags`. */
  readonly traceparent?: string | null;
  /** Logged after the message, such as headers and bodies. */
  readonly details?: object;
}

function levelOf({ status, url, error, aborted }: FinishedRequest, expected: ExpectedStatus): Level {
  if (aborted || (status < 400 && error === undefined)) return 'info';
  try {
    if (typeof expected === 'function' ? expected(status, url) : expected.includes(status)) return 'info';
  } catch {
    // An `expected` function that throws must not break the app's request. The status counts as unexpected.
  }
  return 'error';
}

/** Logs a request as `captureNetwork` does, for an HTTP client that it cannot see. */
export function logRequest(log: Logger, request: FinishedRequest, expected: ExpectedStatus = []): void {
  const { status, aborted, details } = request;
  const { title, fields } = headOf(request.method, request.url, details);
  const isJudgedByBody = fields.operation && request.error === undefined;
  const error = isJudgedByBody ? attempt(() => graphQlFailureOf(Object(details).responseBody)) : request.error;
  const duration = Math.round(request.duration);
  const outcome = aborted ? 'aborted' : status || (error === undefined ? 'opaque' : 'failed');
  const rest = [aborted ? undefined : error, details].filter((each) => each !== undefined);
  const message = `${title} ${outcome} (${request.headersOnly ? 'headers in ' : ''}${duration} ms)`;
  // Escapes in a URL, such as `%c3`, must not be taken for specifiers.
  const format = rest.length ? escapeFormat(message) : message;
  const traceparent = request.traceparent ?? attempt(() => Object(details).requestHeaders?.get('traceparent'));
  const logger = log.with({ ...fields, status, duration, ...traceFieldsOf(traceparent) });
  logger[levelOf({ ...request, error }, expected)](format, ...rest, at(request.site ?? { stack: request.stack }));
}
