import { noop } from '../base/noop';
import { OWN_REQUEST } from '../base/own-request';
import { startTimer } from './pace';
import type { Protocol, Rejection } from './protocol';
import type { Item } from './queue';
import type { Report } from './reporter';
import type { ShippingSettings } from './shipping-options';

export type PostResult =
  /** `after` is the server's Retry-After, in milliseconds. */
  { readonly retry: true; readonly after?: number } | { readonly retry: false; readonly rejection?: Rejection };

/** Posts one batch. It never rejects. */
export type Post = (items: readonly Item[], stop: AbortController, keepalive: boolean) => Promise<PostResult>;

/** The four that OTLP names. Any other failure would fail again. */
const RETRYABLE = [429, 502, 503, 504];

/** A longer timer would overflow and fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

function retryAfter(response: Response): number | undefined {
  const value = response.headers.get('retry-after')?.trim() ?? '';
  const wait = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return wait > 0 ? Math.min(wait, MAX_TIMER_MS) : undefined;
}

export function createPost({ url, headers, timeout }: ShippingSettings, protocol: Protocol, report: Report): Post {
  let knownHeaders = typeof headers === 'function' ? undefined : new Headers(headers);

  async function askForHeaders(ask: () => HeadersInit | Promise<HeadersInit>): Promise<Headers> {
    try {
      knownHeaders = new Headers(await ask());
      return knownHeaders;
    } catch (error) {
      report('The headers function failed, so entries are waiting', error);
      throw error;
    }
  }

  async function resultOf(response: Response, count: number): Promise<PostResult> {
    if (response.ok) return { retry: false, rejection: await protocol.readRejection?.(response) };
    if (RETRYABLE.includes(response.status)) return { retry: true, after: retryAfter(response) };
    return { retry: false, rejection: { count, reason: `The server answered ${response.status}` } };
  }

  async function post(items: readonly Item[], signal: AbortSignal, keepalive: boolean): Promise<PostResult> {
    // A page that is going away cannot wait for fresh headers.
    const mustAsk = typeof headers === 'function' && !(keepalive && knownHeaders);
    const allHeaders = new Headers(mustAsk ? await askForHeaders(headers) : knownHeaders);
    if (!allHeaders.has('content-type')) allHeaders.set('content-type', protocol.contentType);
    const init = {
      method: 'POST',
      headers: allHeaders,
      body: protocol.wrap(items),
      signal,
      keepalive,
      // The page's own URL may hold a secret, so only its origin is sent.
      referrerPolicy: 'origin',
      [OWN_REQUEST]: true,
    } as const;
    const response = await fetch(url, init);
    const result = await resultOf(response, items.length);
    // An unread body would hold the connection.
    if (!response.bodyUsed) void response.body?.cancel().catch(noop);
    return result;
  }

  return (items, stop, keepalive) =>
    new Promise<PostResult>((resolve) => {
      const giveUp = (): void => resolve({ retry: true });
      const timer = startTimer(() => stop.abort(), timeout);
      // Also ends the wait for a headers function that hangs.
      stop.signal.addEventListener('abort', giveUp);
      post(items, stop.signal, keepalive)
        .then(resolve, giveUp)
        .finally(() => clearTimeout(timer));
    });
}
