// Posts one batch, and says what the response means for it.
import { asOwnWork, expectOwnPost, OWN_REQUEST } from '../base/own-request';
import { escapeControls } from '../formats/escape-controls';
import { startTimer } from './lifecycle';
import { MAX_RETRY_AFTER_MS } from './local-storage';
import { shorten, type EncodedBody, type PartialSuccess, type Protocol } from './protocol';
import type { Item } from './queue';
import type { ShippingOptions } from './shipping-options';

export interface Outcome extends PartialSuccess {
  /** `deferred` means that the batch must wait, as for a busy server or a login. `failed` means no response. */
  readonly kind: 'accepted' | 'refused' | 'deferred' | 'failed' | 'timedOut';
  readonly status?: number;
  /** The server's Retry-After, in milliseconds. */
  readonly retryAfter?: number;
  readonly cause?: unknown;
  /** The final URL, if the request was redirected and did not end in a web page or at a busy server. */
  readonly redirect?: string;
}

export interface PostOptions {
  readonly headers: Promise<Headers>;
  readonly controller: AbortController;
  readonly keepalive: boolean;
  readonly timeout: number;
}

/** It never rejects. */
export type Post = (items: readonly Item[], options: PostOptions) => Promise<Outcome>;

/** The statuses that OTLP says to retry. */
const BUSY_STATUSES = [429, 502, 503, 504];

/** The statuses for an address that wants a login, or that the server does not serve. */
const DEAD_ENDS = [401, 403, 404, 405];

/** What `fetch` itself leaves out when it follows a redirect to another origin. */
const CREDENTIAL_HEADERS = ['authorization', 'proxy-authorization', 'cookie'];

/** The body is checked as well as the content type, because some servers send a plain "ok" as `text/html`. */
const WEB_PAGE = /<(!doctype html|html|form)[\s>]/i;

/** Returns `undefined` if the browser cannot compress. */
function gzip(text: string): Promise<ArrayBuffer> | undefined {
  if (!globalThis.CompressionStream) return undefined;
  return new Response(new Response(text).body?.pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
}

const resolveUrl = (url: string, fallbackBase: string): URL =>
  new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href ?? fallbackBase);

/** Wrappers such as ky and ofetch throw for a status, with the response on the error. */
function responseIn(error: unknown): Response {
  const { response } = Object(error);
  if (response instanceof Response) return response;
  throw error;
}

const failure = (cause: unknown): Outcome => ({ kind: 'failed', cause });

function retryAfterOf(headers: Headers): number | undefined {
  const value = headers.get('retry-after') ?? '';
  // Use the server's clock, because the device's may be days off.
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  const wait = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - now;
  return wait > 0 ? Math.min(wait, MAX_RETRY_AFTER_MS) : undefined;
}

async function outcomeOf(response: Response, protocol: Protocol): Promise<Outcome> {
  const { status, ok, headers } = response;
  // An unread body would hold the connection. Reading fails if a wrapper around `fetch` has read it already.
  const body = await response.text().catch(() => '');
  if (BUSY_STATUSES.includes(status)) return { kind: 'deferred', retryAfter: retryAfterOf(headers) };
  const isPage = /^$|html/.test(headers.get('content-type') ?? '') && WEB_PAGE.test(body);
  if (isPage && status === 200) return { kind: 'deferred', reason: 'The server answered with a web page' };
  if (ok) return { kind: 'accepted', ...protocol.readPartialSuccess?.(body) };
  const message = body && !isPage ? ` "${escapeControls(shorten(body.trim()))}"` : '';
  return { kind: 'refused', status, reason: `The server answered ${status}${message}` };
}

export function createPost(options: ShippingOptions, protocol: Protocol): Post {
  const { url, compress, credentials } = options;
  /** The target of an earlier redirect. Batches go straight there for as long as it accepts them. */
  let movedTo: string | undefined;

  async function request(address: string, init: RequestInit): Promise<Outcome> {
    // The app's own `fetch` may ignore the signal, so an aborted request must not reach it.
    if (init.signal?.aborted) return { kind: 'timedOut' };
    const done = expectOwnPost(address);
    try {
      // `init` is copied, because a wrapper around `fetch` may change it.
      const response = await asOwnWork(async () => (options.fetch ?? fetch)(address, { ...init })).catch(responseIn);
      if (typeof response?.status !== 'number')
        throw TypeError('The fetch option must resolve to a Response, as ofetch.raw does.');
      const outcome = await outcomeOf(response, protocol);
      const isMoved = response.redirected && response.url !== resolveUrl(address, response.url).href;
      return isMoved && outcome.kind !== 'deferred' ? { ...outcome, redirect: response.url } : outcome;
    } finally {
      done();
    }
  }

  /** A redirect may have dropped the body, so the batch is posted again to the final URL, and that answer counts. */
  async function requestFinalUrl(init: RequestInit & { headers: Headers }): Promise<Outcome> {
    let target = movedTo;
    if (!target) {
      const outcome = await request(url, init);
      target = outcome.redirect;
      if (!target) return outcome;
    }
    const isCrossOrigin = new URL(target).origin !== resolveUrl(url, target).origin;
    if (isCrossOrigin) for (const name of CREDENTIAL_HEADERS) init.headers.delete(name);
    // If the target does not answer, the next batch goes to the original URL.
    const outcome = await request(target, init).catch(failure);
    const isDeadEnd = outcome.redirect || DEAD_ENDS.includes(outcome.status as number);
    movedTo = outcome.kind === 'accepted' && !isDeadEnd ? target : undefined;
    return isDeadEnd ? { kind: 'deferred', reason: 'The server redirected to a URL that refuses entries' } : outcome;
  }

  async function post(items: readonly Item[], postOptions: PostOptions): Promise<Outcome> {
    const { keepalive, controller } = postOptions;
    let headers: Headers;
    let encoded: EncodedBody;
    try {
      headers = new Headers(await postOptions.headers);
    } catch (cause) {
      return { kind: 'deferred', reason: 'The headers function failed', cause };
    }
    try {
      encoded = protocol.wrap(items);
      if (typeof encoded?.body !== 'string') throw TypeError('Return { body: string }.');
      if (!headers.has('content-type')) headers.set('content-type', encoded.contentType ?? 'application/json');
    } catch (cause) {
      return { kind: 'refused', reason: 'The encode function failed', cause };
    }
    // Compressing takes tasks, which a closing page no longer runs.
    const gzipped = compress && !keepalive && (await gzip(encoded.body));
    if (gzipped) headers.set('content-encoding', 'gzip');
    const init = {
      method: 'POST',
      headers,
      body: gzipped || encoded.body,
      signal: controller.signal,
      keepalive,
      // The page's own URL may hold a secret, so only its origin is sent.
      referrerPolicy: 'origin',
      ...(credentials && { credentials }),
      [OWN_REQUEST]: true,
    } as const;
    return requestFinalUrl(init);
  }

  return (items, postOptions) =>
    new Promise<Outcome>((resolve) => {
      const { controller, timeout } = postOptions;
      const timer = startTimer(() => controller.abort(), timeout);
      // Aborting also ends the wait for a `headers` function that hangs.
      controller.signal.addEventListener('abort', () => resolve({ kind: 'timedOut' }));
      void post(items, postOptions)
        .catch(failure)
        .then(resolve)
        .then(() => clearTimeout(timer));
    });
}
