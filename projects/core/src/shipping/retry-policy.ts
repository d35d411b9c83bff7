import { BatchSize } from './batch-size';
import { bytesOf } from './keepalive';
import type { Protocol } from './protocol';
import type { Item } from './queue';
import type { Report } from './reporter';
import type { ShippingSettings } from './shipping-options';
import type { PostResult } from './transport';

/** What to do with a batch after a request. Items that are neither retried nor dropped were delivered. */
export interface RetryDecision {
  readonly toRetry: readonly Item[];
  readonly dropped: number;
  /** Set if the sink must back off first. `retryAfter` is the server's Retry-After, in milliseconds. */
  readonly wait?: { readonly retryAfter?: number };
}

export interface SentBatch {
  readonly items: readonly Item[];
  readonly keepalive: boolean;
  /** In milliseconds. */
  readonly duration: number;
}

const UNAUTHORIZED = 401;
const TOO_LARGE = 413;

/** If the server has never answered, this many failures suggest a wrong setting rather than an outage. */
const FAILURES_IF_NEVER_ANSWERED = 3;

/** With the default retry delays, this many failures take about two minutes. */
const FAILURES_IF_ONCE_ANSWERED = 8;

/** A single entry cannot be split. If a large one times out, the timeout is doubled, up to this factor. */
const MAX_TIMEOUT_FACTOR = 8;
const LARGE_ENTRY_BYTES = 4000;

const NEVER_ANSWERED =
  'The server has never answered, so entries are waiting. Check the URL, that CORS allows this origin and the ' +
  "request's headers, the page's connect-src, and any content blocker";

const STOPPED_ANSWERING =
  'The server has stopped answering, so entries are waiting. If it is up, check that its errors and login redirects ' +
  'have CORS headers too, and that it answers within the timeout';

/** Decides from each request's result what to retry, and adapts the batch size and the timeout. */
export class RetryPolicy {
  readonly size: BatchSize;
  readonly #timeout: number;
  readonly #retries: NonNullable<Protocol['retries']>;
  readonly #report: Report;
  /** For each item, how often the server has refused it with each status. */
  readonly #tries = new WeakMap<Item, Record<number, number>>();
  #timeoutFactor = 1;
  /** Consecutive requests that got no response. */
  #unanswered = 0;
  #hasAnswered = false;
  #isIntercepted = false;

  constructor({ batch, timeout }: ShippingSettings, { retries = {} }: Protocol, report: Report) {
    this.size = new BatchSize(batch.bytes);
    this.#timeout = timeout;
    this.#retries = retries;
    this.#report = report;
  }

  get timeout(): number {
    return this.#timeout * this.#timeoutFactor;
  }

  decide(result: PostResult, sent: SentBatch): RetryDecision {
    const { items } = sent;
    const retryLater: RetryDecision = { toRetry: items, dropped: 0, wait: {} };
    switch (result.kind) {
      case 'noHeaders':
        return retryLater;
      case 'notEncoded':
        this.#report('The encode function failed, so entries were dropped', result.cause);
        return { toRetry: [], dropped: items.length };
      case 'timedOut':
      case 'noConnection':
        this.#onNoResponse(result, sent);
        return retryLater;
      default:
        this.#unanswered = 0;
        this.#hasAnswered = true;
    }

    if (result.kind === 'busy') return { ...retryLater, wait: { retryAfter: result.retryAfter } };
    if (result.kind === 'refused') return this.#onRefused(result.status, items);
    const wasIntercepted = this.#isIntercepted;
    this.#isIntercepted = result.kind === 'intercepted';
    if (result.kind === 'intercepted') {
      if (!wasIntercepted) this.#report(`${result.reason}, so entries are waiting`);
      return retryLater;
    }

    this.size.delivered(sent.duration / this.#timeout);
    this.#timeoutFactor = 1;
    const dropped = Math.min(result.rejection?.count ?? 0, items.length);
    if (dropped) this.#report(`${result.rejection?.reason}, so entries were dropped`);
    return { toRetry: [], dropped };
  }

  #onNoResponse(result: PostResult, { items, keepalive }: SentBatch): void {
    // A keepalive request has more likely failed on the browser's quota than on the network.
    if (keepalive) return;
    const bytes = bytesOf(items);
    if (result.kind !== 'timedOut') this.size.failed(bytes);
    else if (items.length > 1) this.size.timedOut(bytes);
    else if (bytes > LARGE_ENTRY_BYTES) this.#timeoutFactor = Math.min(MAX_TIMEOUT_FACTOR, this.#timeoutFactor * 2);
    // On a slow network a smaller batch may still get through, so this does not count as an outage.
    if (result.kind === 'timedOut' && items.length > 1 && bytes > LARGE_ENTRY_BYTES) return;
    this.#unanswered++;
    if (this.#unanswered === (this.#hasAnswered ? FAILURES_IF_ONCE_ANSWERED : FAILURES_IF_NEVER_ANSWERED))
      this.#report(
        this.#hasAnswered ? STOPPED_ANSWERING : NEVER_ANSWERED,
        'cause' in result ? result.cause : undefined,
      );
  }

  #onRefused(status: number, items: readonly Item[]): RetryDecision {
    if (status === TOO_LARGE && items.length > 1) {
      this.size.refused(bytesOf(items));
      return { toRetry: items, dropped: 0 };
    }
    const toRetry = items.filter((item) => this.#countTry(item, status) <= (this.#retries[status] ?? 0));
    const dropped = items.length - toRetry.length;
    if (dropped) this.#report(`The server answered ${status}, so entries were dropped`);
    if (!toRetry.length) return { toRetry, dropped };
    const tries = this.#tries.get(toRetry[0] as Item)?.[status];
    // The first retry after a 401 has fresh headers, so it need not wait.
    if (status === UNAUTHORIZED && tries === 1) return { toRetry, dropped };
    if (status === UNAUTHORIZED && tries === 2) this.#report('The server answered 401, so entries wait for a login');
    return { toRetry, dropped, wait: {} };
  }

  #countTry(item: Item, status: number): number {
    const tries = this.#tries.get(item) ?? {};
    const count = (tries[status] ?? 0) + 1;
    this.#tries.set(item, { ...tries, [status]: count });
    return count;
  }
}
