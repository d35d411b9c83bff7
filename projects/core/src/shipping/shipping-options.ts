import { attempt } from '../base/attempt';
import { checkCount, checkFlag, checkFunction, checkThat, shapeOf, type Check } from '../base/checks';
import { refuse } from '../base/mistake';
import { toText } from '../base/objects';
import { createRedactor } from '../redaction/redactor';
import { randomId, sinkId } from './ids';
import type { SizeLimit } from './queue';

/** The options of `httpSink` and `otlpSink`. */
export interface ShippingOptions {
  /** Where batches are posted. */
  url: string;
  /**
   * Added to each request. A function may be async. It is called before each request, and in a page also in advance.
   * Default: none.
   */
  headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  /** A batch is sent at this many entries (500) or bytes (250,000), or after this delay in milliseconds (2,000). */
  batch?: { entries?: number; bytes?: number; delay?: number };
  /** Past this many waiting entries (10,000) or bytes (8,000,000), the least severe are dropped. */
  queue?: { entries?: number; bytes?: number };
  /** The wait after a failure doubles from `delay` (1,000) to `maxDelay` (60,000) milliseconds, with jitter. */
  retry?: { delay?: number; maxDelay?: number };
  /** Milliseconds before a request is given up and retried. Default: 10,000. */
  timeout?: number;
  /**
   * Keep the queue in IndexedDB, so that a later page load sends what this one could not. Entries expire after `maxAge`
   * milliseconds, or after seven days for `true`. Default: `false`.
   */
  persist?: boolean | { maxAge: number };
  /** Send bodies gzipped, where the browser can. Default: `false`. */
  compress?: boolean;
  /** As for `fetch`: `include` sends cookies to another origin. Default: `same-origin`. */
  credentials?: 'omit' | 'same-origin' | 'include';
  /** Makes the requests. Default: the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /**
   * Called when entries are dropped or refused. What it logs before it returns is not shipped. Default: one console
   * warning for each reason.
   */
  onError?: (error: Error) => unknown;
}

/** The options, with their defaults filled in. */
export interface ShippingSettings extends ShippingOptions {
  /** Names the sink in storage. */
  readonly id: string;
  /** Differs for each sink and page load. */
  readonly pageId: string;
  readonly batch: SizeLimit & { readonly delay: number };
  readonly queue: SizeLimit;
  readonly retry: { readonly delay: number; readonly maxDelay: number };
  readonly timeout: number;
}

/** Tells `onError` of a problem. */
export type Report = (reason: string, cause?: unknown) => void;

export function withDefaults(options: ShippingOptions, kind: string): ShippingSettings {
  const { url, batch, queue, retry, timeout } = options;
  return {
    ...options,
    id: sinkId(kind, url),
    pageId: randomId(),
    batch: { entries: batch?.entries ?? 500, bytes: batch?.bytes ?? 250_000, delay: batch?.delay ?? 2000 },
    queue: { entries: queue?.entries ?? 10_000, bytes: queue?.bytes ?? 8_000_000 },
    retry: { delay: retry?.delay ?? 1000, maxDelay: retry?.maxDelay ?? 60_000 },
    timeout: timeout ?? 10_000,
  };
}

const checkPositive: Check = (value, name) =>
  value === 0 ? refuse(name, value, 'a whole number from 1') : checkCount(value, name);

const PATH = /^\.{0,2}\/|^[\w-]+\//;

/** Whether the URL is relative and there is no page to resolve it against, as in server rendering. */
export const hasUnresolvableUrl = ({ url, fetch }: ShippingOptions): boolean =>
  !globalThis.location?.href && !fetch && PATH.test(url);

function checkUrl(value: unknown, name: string): void {
  const base = globalThis.location?.href ?? (PATH.test(toText(value)) ? 'http://localhost' : undefined);
  const url = typeof value === 'string' && value && attempt(() => new URL(value, base));
  // fetch refuses a URL with credentials. React Native's URL has long had `href` and few other parts.
  if (url && /^https?:\/\/[^/@]+(\/|$)/.test(url.href)) return;
  refuse(name, createRedactor().scrub(toText(value)), 'an http or https URL, with any credentials in headers');
}

function checkHeaders(value: unknown, name: string): void {
  if (typeof value === 'function' || attempt(() => new Headers(value as HeadersInit))) return;
  // The message leaves the value out, because it may hold a secret.
  refuse(name, '…', 'valid header names and values, or a function that gives them');
}

export function checkShipping(name: string, options: ShippingOptions, more: Record<string, Check> = {}): void {
  shapeOf({
    url: checkUrl,
    headers: checkHeaders,
    batch: shapeOf({ entries: checkPositive, bytes: checkPositive, delay: checkCount }),
    queue: shapeOf({ entries: checkPositive, bytes: checkPositive }),
    retry: shapeOf({ delay: checkPositive, maxDelay: checkPositive }),
    timeout: checkPositive,
    persist: (value, option) => typeof value === 'boolean' || shapeOf({ maxAge: checkPositive })(value, option),
    compress: checkFlag,
    credentials: checkThat((value) => /^(omit|same-origin|include)$/.test(`${value}`), 'omit, same-origin or include'),
    fetch: checkFunction,
    onError: checkFunction,
    ...more,
  })(options, `${name} options`);
  checkUrl(options.url, `${name} options.url`);
}
