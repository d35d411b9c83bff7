// What a server's response means for a batch.
import type { Protocol, Rejection } from './protocol';

export type Answer =
  | { readonly kind: 'taken'; readonly rejection?: Rejection }
  | { readonly kind: 'refused'; readonly status: number }
  /** `after` is the server's Retry-After, in milliseconds. */
  | { readonly kind: 'busy'; readonly after?: number }
  /** Something else has answered in the endpoint's place, such as a login page. */
  | { readonly kind: 'diverted'; readonly reason: string }
  /** The redirect may have dropped the body, so the batch is to be sent there itself. */
  | Move;

export interface Move {
  readonly kind: 'moved';
  readonly url: string;
  /** On another origin. */
  readonly isElsewhere: boolean;
}

/** The four that OTLP says to retry. */
const BUSY = [429, 502, 503, 504];

/** A server that asks for longer is asked again after this. */
const MAX_RETRY_AFTER_MS = 3_600_000;

function retryAfter({ headers }: Response): number | undefined {
  const value = headers.get('retry-after')?.trim() ?? '';
  // By the server's own clock, since a device's may be days off.
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  const wait = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - now;
  return wait > 0 ? Math.min(wait, MAX_RETRY_AFTER_MS) : undefined;
}

/** The start of an answer's text. A wrapper around `fetch` may have read it already. */
async function textOf(response: Response): Promise<string> {
  return response.bodyUsed ? '' : (await response.clone().text()).slice(0, 2000);
}

/** By its text, because servers also give a plain "ok" that type. */
async function isWebPage(response: Response): Promise<boolean> {
  if (response.status !== 200 || !/^$|html/.test(response.headers.get('content-type') ?? '')) return false;
  return /<(!doctype html|html|form)[\s>]/i.test(await textOf(response));
}

const LOGIN = /log-?[io]n|sign-?[io]n|auth|sso|session/i;

/** What an endpoint says when it has taken a batch, and a page would not. */
const RECEIPT = /^\s*(ok|{\s*}|{\s*"partialSuccess".*)?\s*$/is;

/** What a server says to a method or an address that it does not serve. */
export const NO_ROUTE: readonly number[] = [404, 405];

const nameOf = ({ pathname }: URL): string | undefined => /[^/]*(?=\/*$)/.exec(pathname)?.[0];

/** Gives the status of a plain GET. */
export type Probe = (url: string) => Promise<number | undefined>;

/** A page cannot see a redirect's status, and so not whether the body went along. It goes by where it ended. */
async function isEndpoint(response: Response, asked: URL, reached: URL, probe: Probe): Promise<boolean> {
  if (LOGIN.test(reached.host + reached.pathname) && !LOGIN.test(asked.host + asked.pathname)) return false;
  const hasSameName = nameOf(reached) === nameOf(asked);
  if (hasSameName && reached.origin === asked.origin) return true;
  if (!response.ok) return hasSameName && !NO_ROUTE.includes(response.status);
  if (response.status !== 200 || RECEIPT.test(await textOf(response))) return true;
  // Where a GET gets no such answer, ours was still a POST.
  return NO_ROUTE.includes((await probe(reached.href)) ?? 0);
}

export async function answerTo(url: string, response: Response, protocol: Protocol, probe: Probe): Promise<Answer> {
  const { status, ok, redirected } = response;
  if (BUSY.includes(status)) return { kind: 'busy', after: retryAfter(response) };
  const isPage = await isWebPage(response);
  if (redirected) {
    const reached = new URL(response.url);
    const asked = new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href ?? reached);
    const reason = `The server redirected to ${reached.origin}${reached.pathname}, as for a session that has ended`;
    if (isPage || !(await isEndpoint(response, asked, reached, probe))) return { kind: 'diverted', reason };
    const isElsewhere = reached.origin !== asked.origin;
    if (reached.href !== asked.href) return { kind: 'moved', url: reached.href, isElsewhere };
  }
  if (isPage)
    return { kind: 'diverted', reason: "The server answered with a web page, such as a login or the app's own" };
  return ok ? { kind: 'taken', rejection: await protocol.readRejection?.(response) } : { kind: 'refused', status };
}
