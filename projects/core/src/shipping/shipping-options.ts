import { attempt } from '../base/attempt';
import { checkCount, checkFlag, checkFunction, checkThat, shapeOf, type Check } from '../base/checks';
import { refuse } from '../base/mistake';
import { toText } from '../base/objects';
import { createRedactor } from '../redaction/redactor';
import { randomId, sinkId } from './ids';
import type { SizeLimit } from './queue';

/** The options that `httpSink` and `otlpSink` share. Times are in milliseconds. */
export interface ShippingOptions {
  /** The URL that batches are posted to. On a server it must be absolute. */
  url: string;
  /**
   * Headers for each request, or a function that returns them and may be async. The function is called before each
   * request. In a page it is also called in advance, because a closing page cannot wait for it. Default: none.
   */
  headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  /**
   * A batch is sent as soon as it has this many `entries` or `bytes`, or has waited for `delay`. Default:
   * `{ entries: 500, bytes: 250000, delay: 2000 }`.
   */
  batch?: { entries?: number; bytes?: number; delay?: number };
  /**
   * The most `entries` and `bytes` that may wait to be sent. Past either limit, the least severe entries are dropped.
   * Default: `{ entries: 10000, bytes: 8000000 }`.
   */
  queue?: { entries?: number; bytes?: number };
  /**
   * The wait before a retry starts at `delay`, and doubles up to `maxDelay`, with jitter. Default:
   * `{ delay: 1000, maxDelay: 60000 }`.
   */
  retry?: { delay?: number; maxDelay?: number };
  /** How long a request may take before it is aborted and retried. Default: 10,000. */
  timeout?: number;
  /**
   * Keep the queue in IndexedDB, so that a later page load sends what this one could not. Stored entries expire after
   * `maxAge`, and `true` means seven days. Default: `false`.
   */
  persist?: boolean | { maxAge: number };
  /** Compress bodies with gzip, if the browser supports that. Default: `false`. */
  compress?: boolean;
  /**
   * The `credentials` option of `fetch`. Use `'include'` to send cookies to another origin. Default: `'same-origin'`.
   */
  credentials?: 'omit' | 'same-origin' | 'include';
  /** The function that makes the requests. Default: the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /**
   * Called when entries are dropped or cannot be sent. The error says why, and includes the server's message. Anything
   * that it logs synchronously is not shipped. Default: one console warning for each reason.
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
