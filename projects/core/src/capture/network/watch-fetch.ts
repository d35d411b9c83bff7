import { warnOfFault } from '../../base/guard';
import { noop } from '../../base/noop';
import { toText, UNREADABLE } from '../../base/objects';
import { outsideZone } from '../../base/outside-zone';
import { OWN_REQUEST } from '../../base/own-request';
import { warnOnce } from '../../base/warn-once';
import { operationsOf } from './graphql';
import { describeBody, readBody } from './http-body';
import { isRequest } from './is-request';
import type { NetworkWatcher, Outcome } from './network-watcher';
import { patch } from '../patch';
import { QUIET_MARK, trueOutcomeOf } from './quiet-fetch';

type Init = (RequestInit & { [OWN_REQUEST]?: true }) | undefined;

/** The parts of a request that the options ask to record. */
interface SentParts {
  readonly headers?: Headers | string;
  /** It may be a promise. */
  readonly body?: unknown;
}

/** An iterator can be read only once, and the request needs it. */
const copyHeaders = (given: HeadersInit | undefined): SentParts['headers'] =>
  typeof (given as Partial<Iterator<unknown>> | undefined)?.next === 'function' ? UNREADABLE : new Headers(given);

/** A failure while recording is reported, and must not fail the app's request. */
function runSafely<T>(work: () => T): T | undefined {
  try {
    return outsideZone(work);
  } catch (error) {
    warnOfFault(error);
    return undefined;
  }
}

export function watchFetch(watcher: NetworkWatcher): () => void {
  const { begin, keepsHeaders, bodyLimit } = watcher;
  const original = globalThis.fetch;
  if (!original) return noop;

  function describeRequest(request: Request | undefined, init: Init): SentParts {
    const headers = keepsHeaders ? copyHeaders(init?.headers ?? request?.headers) : undefined;
    if (!bodyLimit) return { headers };
    return {
      headers,
      body: request && !init?.body ? readBody(request, bodyLimit) : describeBody(init?.body, bodyLimit),
    };
  }

  function detailsOf(url: string, sent: SentParts, response?: Response): Outcome['details'] {
    const headers = { requestHeaders: sent.headers, responseHeaders: keepsHeaders ? response?.headers : undefined };
    if (!bodyLimit) return headers;
    // A GraphQL answer may have its errors after its data.
    const isGraphQl = async (): Promise<boolean> => operationsOf(url, await sent.body).length > 0;
    const bodies = Promise.all([sent.body, response && readBody(response, bodyLimit, isGraphQl)]);
    return bodies.then(([requestBody, responseBody]) => ({ ...headers, requestBody, responseBody }));
  }

  function send(self: unknown, args: Parameters<typeof original>): Promise<Response> {
    watcher.isInFetch = true;
    try {
      return original.apply(self, args);
    } finally {
      watcher.isInFetch = false;
    }
  }

  const undo = patch(globalThis, 'fetch', function fetch(this: unknown, ...args: Parameters<typeof original>) {
    const [input, init] = args as [RequestInfo | URL, Init];
    const request = isRequest(input) ? input : undefined;
    const url = request?.url ?? toText(input);
    const finish = init?.[OWN_REQUEST]
      ? undefined
      : begin(`${init?.method ?? request?.method ?? 'GET'}`, url.replace(QUIET_MARK, ''), () => ({
          requestHeaders: sent.headers,
          requestBody: sent.body,
        }));
    if (!finish) return send(this, args);
    const sent: SentParts = runSafely(() => describeRequest(request, init)) ?? {};

    // The app gets our derived promise, so a rejection that it ignores is still reported as unhandled.
    return send(this, args).then(
      (response) => {
        runSafely(() => {
          const quiet = trueOutcomeOf(response);
          const error = quiet?.failure;
          finish({
            status: quiet?.status ?? response.status,
            error,
            isExpected: url.endsWith(QUIET_MARK),
            details: detailsOf(url, sent, response),
          });
        });
        return response;
      },
      (error: unknown) => {
        const { aborted, reason } = init?.signal ?? request?.signal ?? {};
        // A timeout arrives as an abort, but it counts as a failure.
        runSafely(() =>
          finish({
            status: 0,
            error,
            aborted: aborted && reason?.name !== 'TimeoutError',
            details: detailsOf(url, sent),
          }),
        );
        throw error;
      },
    );
  });
  if (!undo) warnOnce('captureNetwork misses fetch, which this page has made read-only.');
  return undo ?? noop;
}
