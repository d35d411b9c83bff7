import { noop } from '../base/noop';
import { asOwnWork, expectOwnPost, OWN_REQUEST } from '../base/own-request';
import { classifyResponse, type Answer, type Redirect } from './answer';
import type { EncodedBody, Protocol } from './protocol';
import type { Item } from './queue';
import type { ShippingSettings } from './shipping-options';
import { startTimer } from './timer';

export type PostResult =
  | Exclude<Answer, Redirect>
  | { readonly kind: 'timedOut' | 'noHeaders' }
  | { readonly kind: 'noConnection' | 'notEncoded'; readonly cause: unknown };

export interface PostOptions {
  readonly headers: Promise<Headers>;
  readonly controller: AbortController;
  readonly keepalive: boolean;
  readonly timeout: number;
  /** Called when the request starts. */
  onStart(): void;
}

/** Posts one batch. It never rejects. */
export type Post = (items: readonly Item[], options: PostOptions) => Promise<PostResult>;

/** What `fetch` itself leaves out when it follows a redirect to another origin. */
const CREDENTIAL_HEADERS = ['authorization', 'proxy-authorization', 'cookie'];

/** The statuses for an address that wants a login, or that the server does not serve. */
const DEAD_ENDS = [401, 403, 404, 405];

const NO_RESPONSE = 'The fetch option must resolve to a Response, as ofetch.raw does and ofetch does not.';

/** Returns `undefined` if the browser cannot compress. */
function gzip(text: string): Promise<ArrayBuffer> | undefined {
  /* eslint-disable tscompat/tscompat */
  if (!globalThis.CompressionStream) return undefined;
  return new Response(new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
  /* eslint-enable tscompat/tscompat */
}

/** Wrappers such as ky and ofetch throw for a status, with the response on the error. */
function responseIn(error: unknown): Response {
  const { response } = Object(error);
  if (response instanceof Response) return response;
  throw error;
}

export function createPost(settings: ShippingSettings, protocol: Protocol): Post {
  const { compress, credentials } = settings;
  /** The target of an earlier redirect. Batches go straight there for as long as it accepts them. */
  let movedTo: Redirect | undefined;

  async function exchange(url: string, init: RequestInit): Promise<Answer> {
    const done = expectOwnPost(url);
    try {
      // `init` is copied, because a wrapper around `fetch` may change it.
      const response = await asOwnWork(async () => (settings.fetch ?? fetch)(url, { ...init })).catch(responseIn);
      if (typeof response?.status !== 'number') throw TypeError(NO_RESPONSE);
      const answer = await classifyResponse(url, response, protocol);
      // An unread body would hold the connection.
      if (!response.bodyUsed) void response.body?.cancel().catch(noop);
      return answer;
    } finally {
      done();
    }
  }

  async function exchangeRedirected(target: Redirect, init: RequestInit): Promise<PostResult> {
    movedTo = undefined;
    const headers = new Headers(init.headers);
    if (target.isCrossOrigin) for (const name of CREDENTIAL_HEADERS) headers.delete(name);
    const answer = await exchange(target.url, { ...init, headers });
    const isDeadEnd = answer.kind === 'moved' || (answer.kind === 'refused' && DEAD_ENDS.includes(answer.status));
    if (isDeadEnd) return { kind: 'intercepted', reason: 'The server redirected to an address that takes no entries' };
    if (answer.kind === 'accepted') movedTo = target;
    return answer;
  }

  async function send({ body, contentType }: EncodedBody, given: Headers, options: PostOptions): Promise<PostResult> {
    const { keepalive, controller } = options;
    const headers = new Headers(given);
    if (!headers.has('content-type')) headers.set('content-type', contentType ?? 'application/json');
    // Compressing takes tasks, which a closing page no longer runs.
    const gzipped = compress && !keepalive && (await gzip(body));
    if (gzipped) headers.set('content-encoding', 'gzip');
    const init = {
      method: 'POST',
      headers,
      body: gzipped || body,
      signal: controller.signal,
      keepalive,
      // The page's own URL may hold a secret, so only its origin is sent.
      referrerPolicy: 'origin',
      ...(credentials && { credentials }),
      [OWN_REQUEST]: true,
    } as const;

    options.onStart();
    if (movedTo) return exchangeRedirected(movedTo, init);
    const answer = await exchange(settings.url, init);
    return answer.kind === 'moved' ? exchangeRedirected(answer, init) : answer;
  }

  async function post(items: readonly Item[], options: PostOptions): Promise<PostResult> {
    const headers = await options.headers.catch(noop);
    if (!headers) return { kind: 'noHeaders' };
    let encoded: EncodedBody;
    try {
      encoded = protocol.wrap(items);
      if (typeof encoded?.body !== 'string')
        throw TypeError('Return { body, contentType }, with the body as a string.');
    } catch (cause) {
      return { kind: 'notEncoded', cause };
    }
    return send(encoded, headers, options).catch((cause) => ({ kind: 'noConnection', cause }));
  }

  return (items, options) =>
    new Promise<PostResult>((resolve) => {
      const timer = startTimer(() => options.controller.abort(), options.timeout);
      // Aborting also ends the wait for a `headers` function that hangs.
      options.controller.signal.addEventListener('abort', () => resolve({ kind: 'timedOut' }));
      void post(items, options)
        .then(resolve)
        .finally(() => clearTimeout(timer));
    });
}
