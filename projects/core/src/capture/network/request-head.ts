import { attempt } from '../../base/attempt';
import { truncate } from '../../base/unicode';
import { operationsOf } from './graphql';

/** A `data:` URL can be megabytes long. */
const MAX_URL_LENGTH = 2000;

/** A batch names this many of its operations in the message. */
const MAX_NAMED_OPERATIONS = 3;

/** What is known of a request before it ends: the start of its message, and its fields. */
export interface RequestHead {
  readonly title: string;
  readonly fields: { method: string; url: string; operation?: string | string[] };
}

/** W3C Trace Context: version, trace id, span id and flags. No id is all zeros, and a later version may add parts. */
const TRACEPARENT = /^(?!ff)[\da-f]{2}-(?!0{32})([\da-f]{32})-(?!0{16})([\da-f]{16})-([\da-f]{2})(-|$)/;

/** The fields for a request's `traceparent` header, if that is valid. */
export function traceFieldsOf(traceparent: unknown): object | undefined {
  const [, traceId, spanId, flags] = (typeof traceparent === 'string' && TRACEPARENT.exec(traceparent.trim())) || [];
  return flags ? { traceId, spanId, traceFlags: parseInt(flags, 16) } : undefined;
}

export function headOf(method: string, wholeUrl: string, details: object | undefined): RequestHead {
  const url = truncate(wholeUrl, MAX_URL_LENGTH);
  const operations = operationsOf(
    wholeUrl,
    attempt(() => Object(details).requestBody),
  );
  if (!operations.length) return { title: `${method} ${url}`, fields: { method, url } };
  const unnamedCount = operations.length - MAX_NAMED_OPERATIONS;
  const names = operations.slice(0, MAX_NAMED_OPERATIONS).join(', ') + (unnamedCount > 0 ? ` +${unnamedCount}` : '');
  const operation = operations.length > 1 ? operations : operations[0];
  return { title: `${method} ${url} ${names}`, fields: { method, url, operation } };
}
