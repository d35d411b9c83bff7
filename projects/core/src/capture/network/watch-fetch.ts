import { attempt } from '../../base/attempt';
import { warnOfFault } from '../../base/guard';
import { noop } from '../../base/noop';
import { toText, UNREADABLE } from '../../base/objects';
import { outsideZone } from '../../base/outside-zone';
import { OWN_REQUEST } from '../../base/own-request';
import { warnOnce } from '../../base/warn-once';
import { describeBody, readBody, type BodyReading } from './http-body';
import { isRequest } from './is-request';
import type { NetworkWatcher, Outcome } from './network-watcher';
import { patch } from '../patch';
import { QUIET_MARK, trueOutcomeOf } from './quiet-fetch';

type Init = (RequestInit & { [OWN_REQUEST]?: true }) | undefined;

const NO_CONTENT = 204;

/** The parts of a request that the options ask to record. */
interface SentParts {
  readonly headers?: Headers | string;
  /** It may be a promise. */
  readonly body?: unknown;
}

/** An iterator can be read only once, and the request needs it. */
const copyHeaders = (given: HeadersInit | undefined): SentParts['headers'] =>
  typeof (given as Partial<Iterator<unknown>> | undefined)?.next === 'function' ? UNREADABLE : new Headers(given);

function traceparentIn(given: HeadersInit | undefined): Outcome['traceparent'] {
  const headers = given && attempt(() => copyHeaders(given));
  return typeof headers === 'object' ? headers.get('traceparent') : undefined;
}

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
    if (!request || init?.body) return { headers, body: describeBody(init?.body, bodyLimit) };
    return { headers, body: readBody(request, bodyLimit).then(({ body }) => body) };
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
    const method = `${init?.method ?? request?.method ?? 'GET'}`;
    const sentDetails = (): object => ({ requestHeaders: sent.headers, requestBody: sent.body });
    const finish = begin(method, url.replace(QUIET_MARK, ''), sentDetails, init?.[OWN_REQUEST]);
    if (!finish) return send(this, args);
    const sent: SentParts = runSafely(() => describeRequest(request, init)) ?? {};
    const traceparent = traceparentIn(init?.headers ?? request?.headers);

    function outcomeOf(response: Response | undefined, failure: unknown, headersAt?: number): Outcome {
      const quiet = response && trueOutcomeOf(response);
      const { aborted, reason } = init?.signal ?? request?.signal ?? {};
      return {
        status: quiet?.status ?? response?.status ?? 0,
        error: quiet?.failure ?? failure,
        // A timeout arrives as an abort, but it counts as a failure.
        aborted: failure !== undefined && aborted && reason?.name !== 'TimeoutError',
        isExpected: !!response && url.endsWith(QUIET_MARK),
        headersAt,
        traceparent,
      };
    }

    /** With no response, `failure` is why. */
    const record = (response?: Response, failure?: unknown): void => {
      const headersAt = performance.now();
      const hasBody = !!response && response.status !== NO_CONTENT;

      const write = ([requestBody, { body, hasEnded, error = failure } = {}]: [unknown?, BodyReading?]): void =>
        finish({
          ...outcomeOf(response, error, hasBody && !hasEnded ? headersAt : undefined),
          details: {
            requestHeaders: sent.headers,
            responseHeaders: keepsHeaders ? response?.headers : undefined,
            requestBody,
            responseBody: body,
          },
        });

      if (!bodyLimit) return write([]);
      Promise.all([sent.body, response && readBody(response, bodyLimit)]).then(write, () => write([]));
    };

    // The app gets our derived promise, so a rejection that it ignores is still reported as unhandled.
    return send(this, args).then(
      (response) => {
        runSafely(() => record(response));
        return response;
      },
      (error: unknown) => {
        runSafely(() => record(undefined, error));
        throw error;
      },
    );
  });
  if (!undo) warnOnce('captureNetwork cannot record fetch, because it is read-only.');
  return undo ?? noop;
}
