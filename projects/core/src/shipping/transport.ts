import { noop } from '../base/noop';
import { asOwnWork, expectOwnPost, OWN_REQUEST } from '../base/own-request';
import { answerTo, type Answer } from './answer';
import { startTimer } from './pace';
import type { EncodedBody, Protocol } from './protocol';
import type { Item } from './queue';
import type { ShippingSettings } from './shipping-options';

export type PostResult =
  | Exclude<Answer, { kind: 'moved' }>
  | { readonly kind: 'timedOut' | 'noHeaders' }
  | { readonly kind: 'noConnection' | 'notEncoded'; readonly cause: unknown };

export interface PostOptions {
  readonly headers: Promise<Headers>;
  readonly stop: AbortController;
  readonly keepalive: boolean;
  readonly timeout: number;
}

/** Posts one batch. It never rejects. */
export type Post = (items: readonly Item[], options: PostOptions) => Promise<PostResult>;

/** Nothing, where the browser cannot. */
function gzip(text: string): Promise<ArrayBuffer> | undefined {
  /* eslint-disable tscompat/tscompat */
  if (!globalThis.CompressionStream) return undefined;
  return new Response(new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
  /* eslint-enable tscompat/tscompat */
}

export function createPost(settings: ShippingSettings, protocol: Protocol): Post {
  const { compress, credentials } = settings;
  let { url } = settings;

  function encode(items: readonly Item[]): EncodedBody {
    const encoded = protocol.wrap(items);
    if (typeof encoded?.body === 'string') return encoded;
    throw TypeError('Return { body, contentType }, with the body as a string.');
  }

  async function exchange(init: RequestInit): Promise<Answer> {
    const asked = url;
    const done = expectOwnPost(asked);
    try {
      // A copy, since a wrapper may change what it is given.
      const response = await asOwnWork(() => (settings.fetch ?? fetch)(asked, { ...init }));
      const answer = await answerTo(asked, response, protocol);
      // An unread body would hold the connection.
      if (!response.bodyUsed) void response.body?.cancel().catch(noop);
      return answer;
    } finally {
      done();
    }
  }

  async function send({ body, contentType }: EncodedBody, given: Headers, options: PostOptions): Promise<PostResult> {
    const { keepalive, stop } = options;
    const headers = new Headers(given);
    if (!headers.has('content-type')) headers.set('content-type', contentType ?? 'application/json');
    // Compressing takes tasks, which a closing page no longer runs.
    const packed = compress && !keepalive && (await gzip(body));
    if (packed) headers.set('content-encoding', 'gzip');
    const init = {
      method: 'POST',
      headers,
      body: packed || body,
      signal: stop.signal,
      keepalive,
      // The page's own URL may hold a secret, so only its origin is sent.
      referrerPolicy: 'origin',
      ...(credentials && { credentials }),
      [OWN_REQUEST]: true,
    } as const;

    const first = await exchange(init);
    if (first.kind !== 'moved') return first;
    url = first.url;
    const second = await exchange(init);
    return second.kind === 'moved' ? { kind: 'diverted', reason: 'The server keeps redirecting' } : second;
  }

  async function post(items: readonly Item[], options: PostOptions): Promise<PostResult> {
    const headers = await options.headers.catch(noop);
    if (!headers) return { kind: 'noHeaders' };
    let encoded: EncodedBody;
    try {
      encoded = encode(items);
    } catch (cause) {
      return { kind: 'notEncoded', cause };
    }
    return send(encoded, headers, options).catch((cause) => ({ kind: 'noConnection', cause }));
  }

  return (items, options) =>
    new Promise<PostResult>((resolve) => {
      const timer = startTimer(() => options.stop.abort(), options.timeout);
      // Also ends the wait for a headers function that hangs.
      options.stop.signal.addEventListener('abort', () => resolve({ kind: 'timedOut' }));
      void post(items, options)
        .then(resolve)
        .finally(() => clearTimeout(timer));
    });
}
