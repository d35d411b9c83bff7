// What a server's response means for a batch.
import type { Protocol, Rejection } from './protocol';

export type Answer =
  | { readonly kind: 'accepted'; readonly rejection?: Rejection }
  | { readonly kind: 'refused'; readonly status: number }
  /** `retryAfter` is the server's Retry-After, in milliseconds. */
  | { readonly kind: 'busy'; readonly retryAfter?: number }
  /** Something else has answered in the endpoint's place, such as a login page. */
  | { readonly kind: 'intercepted'; readonly reason: string }
  | Redirect;

/** A redirect may have dropped the body, so the batch must be posted again to the final URL. */
export interface Redirect {
  readonly kind: 'moved';
  readonly url: string;
  readonly isCrossOrigin: boolean;
}

/** The statuses that OTLP says to retry. */
const BUSY_STATUSES = [429, 502, 503, 504];

/** A longer Retry-After is cut to this. */
const MAX_RETRY_AFTER_MS = 3_600_000;

function retryAfterOf({ headers }: Response): number | undefined {
  const value = headers.get('retry-after')?.trim() ?? '';
  // Use the server's clock, because the device's may be days off.
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  const wait = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - now;
  return wait > 0 ? Math.min(wait, MAX_RETRY_AFTER_MS) : undefined;
}

/** Checks the body as well as the content type, because some servers send a plain "ok" as `text/html`. */
async function isWebPage(response: Response): Promise<boolean> {
  const mayBePage = response.status === 200 && /^$|html/.test(response.headers.get('content-type') ?? '');
  // A wrapper around `fetch` may have read the body already.
  if (!mayBePage || response.bodyUsed) return false;
  return /<(!doctype html|html|form)[\s>]/i.test(await response.clone().text());
}

export async function classifyResponse(url: string, response: Response, protocol: Protocol): Promise<Answer> {
  const { status, ok, redirected } = response;
  if (BUSY_STATUSES.includes(status)) return { kind: 'busy', retryAfter: retryAfterOf(response) };
  const isPage = await isWebPage(response);
  if (redirected) {
    const final = new URL(response.url);
    const requested = new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href ?? final);
    const reason = `The server redirected to ${final.origin}${final.pathname}, as for a session that has ended`;
    if (isPage) return { kind: 'intercepted', reason };
    const isCrossOrigin = final.origin !== requested.origin;
    if (final.href !== requested.href) return { kind: 'moved', url: final.href, isCrossOrigin };
  }
  if (isPage)
    return { kind: 'intercepted', reason: "The server answered with a web page, such as a login or the app's own" };
  return ok ? { kind: 'accepted', rejection: await protocol.readRejection?.(response) } : { kind: 'refused', status };
}
