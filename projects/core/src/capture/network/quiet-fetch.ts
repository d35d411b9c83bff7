// Chrome prints a red line for every response of 400 or more. It does not if a service worker
// answers 200 and carries the real status in a header, which the page then puts back.
import { attempt } from '../../base/attempt';
import { isRequest } from './is-request';

/** A fragment never reaches the server, so the mark is harmless under a worker that lacks the helper. */
export const QUIET_MARK = '#trueline-quiet';
const HEADER = 'x-trueline-outcome';

interface TrueOutcome extends Partial<Pick<Response, 'statusText' | 'url' | 'redirected' | 'type'>> {
  readonly status: number;
  /** The message of the error, if there was no response. */
  readonly failure?: string;
}

export const trueOutcomeOf = (response: Response): TrueOutcome | undefined =>
  attempt(() => JSON.parse(decodeURIComponent(response.headers.get(HEADER) ?? '')) as TrueOutcome);

function disguise(outcome: TrueOutcome, response?: Response): Response {
  const headers = new Headers(response?.headers);
  headers.set(HEADER, encodeURIComponent(JSON.stringify(outcome)));
  return new Response(response?.body, { headers });
}

/** Restores the properties that the `Response` constructor cannot set. */
function withRealProperties(response: Response, outcome: TrueOutcome): Response {
  const clone = response.clone.bind(response);
  return Object.defineProperties(response, {
    url: { value: outcome.url },
    redirected: { value: outcome.redirected },
    type: { value: outcome.type },
    clone: { value: () => withRealProperties(clone(), outcome) },
  });
}

const REQUEST_PARTS =
  'method headers mode credentials cache redirect referrer referrerPolicy integrity keepalive signal';

/** A request's URL cannot be changed, so its parts are copied. */
async function initOf(request: Request): Promise<RequestInit> {
  const parts = REQUEST_PARTS.split(' ').map((name) => [name, request[name as keyof Request]]);
  return {
    ...Object.fromEntries(parts),
    body: /^(GET|HEAD)$/.test(request.method) ? undefined : await request.arrayBuffer(),
  };
}

/**
 * A `fetch` for a request that is expected to fail. If the app's service worker calls `handleQuietFetch`, Chrome prints
 * no "Failed to load resource" for it. Without such a worker, it is plain `fetch`.
 *
 * @example
 * ```ts
 * import { quietFetch } from 'trueline';
 *
 * const isSignedIn = (await quietFetch('/api/session')).ok;
 * ```
 */
export async function quietFetch(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  if (!globalThis.navigator?.serviceWorker?.controller) return fetch(input, init);
  const request = isRequest(input) ? new Request(input, init) : undefined;
  const url = (request?.url ?? `${input}`).replace(/#.*/s, '') + QUIET_MARK;
  const response = await fetch(url, request ? await initOf(request) : init);
  const outcome = trueOutcomeOf(response);
  if (!outcome) return response;
  if (outcome.failure !== undefined) throw TypeError(outcome.failure);
  const headers = new Headers(response.headers);
  headers.delete(HEADER);
  return withRealProperties(
    new Response(response.body, { status: outcome.status, statusText: outcome.statusText, headers }),
    outcome,
  );
}

/**
 * Call this first in a service worker's `fetch` listener. If the request came from `quietFetch`, it responds and
 * returns `true`. Otherwise it leaves the event alone and returns `false`.
 */
export function handleQuietFetch(event: {
  readonly request: Request;
  respondWith(response: Promise<Response>): void;
}): boolean {
  const { request } = event;
  // A link could have the mark too. Only a `fetch` request has no destination.
  if (request.destination || !request.url.endsWith(QUIET_MARK)) return false;
  event.respondWith(
    fetch(request).then(
      (response) => {
        const { status, statusText, url, redirected, type } = response;
        // A Response cannot be made with a status above 599.
        return status < 400 || status > 599
          ? response
          : disguise({ status, statusText, url, redirected, type }, response);
      },
      (error: Error) => disguise({ status: 0, failure: error.message }),
    ),
  );
  return true;
}
