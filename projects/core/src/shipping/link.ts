// What a sink has learnt of the way to its server, and what it therefore does about each result.
import { BatchSize } from './batch-size';
import { bytesOf } from './keepalive';
import type { Protocol } from './protocol';
import type { Item } from './queue';
import type { Report } from './reporter';
import type { ShippingSettings } from './shipping-options';
import type { PostResult } from './transport';

/** What becomes of a batch. Its items that are not to be sent again are delivered, less those that are dropped. */
export interface Verdict {
  readonly again: readonly Item[];
  readonly dropped: number;
  /** Whether to back off first. `after` is the server's own wish, in milliseconds. */
  readonly wait?: { readonly after?: number };
}

export interface Attempt {
  readonly items: readonly Item[];
  readonly keepalive: boolean;
  /** In milliseconds. */
  readonly duration: number;
}

const UNAUTHORIZED = 401;
const TOO_LARGE = 413;

/** After so many failures with no answer ever, it is a mistake rather than an outage. */
const FAILURES_BEFORE_TELLING = 3;

/** A server that has answered before is given about two minutes, by the default waits. */
const FAILURES_OF_AN_OUTAGE = 8;

/** One entry cannot be split, so one that is slow to send is given up to so many times the timeout. */
const MAX_PATIENCE = 8;
const LARGE_ENTRY_BYTES = 4000;

const UNREACHABLE =
  'The server has never answered, so entries are waiting. Check the URL, that CORS allows this origin and the ' +
  "request's headers, the page's connect-src, and any content blocker";

const SILENT =
  'The server has stopped answering, so entries are waiting. If it is up, check that its errors and login redirects ' +
  'have CORS headers too, and that it answers within the timeout';

export class Link {
  readonly size: BatchSize;
  readonly #timeout: number;
  readonly #retries: NonNullable<Protocol['retries']>;
  readonly #report: Report;
  /** For each item, how often it has been sent again after each status. */
  readonly #tries = new WeakMap<Item, Record<number, number>>();
  #patience = 1;
  /** In a row. */
  #silences = 0;
  #hasAnswered = false;
  #isDiverted = false;

  constructor({ batch, timeout }: ShippingSettings, { retries = {} }: Protocol, report: Report) {
    this.size = new BatchSize(batch.bytes);
    this.#timeout = timeout;
    this.#retries = retries;
    this.#report = report;
  }

  get timeout(): number {
    return this.#timeout * this.#patience;
  }

  judge(result: PostResult, attempt: Attempt): Verdict {
    const { items } = attempt;
    const later: Verdict = { again: items, dropped: 0, wait: {} };
    switch (result.kind) {
      case 'noHeaders':
        return later;
      case 'notEncoded':
        this.#report('The encode function failed, so entries were dropped', result.cause);
        return { again: [], dropped: items.length };
      case 'timedOut':
      case 'noConnection':
        this.#onSilence(result, attempt);
        return later;
      default:
        this.#silences = 0;
        this.#hasAnswered = true;
    }

    if (result.kind === 'busy') return { ...later, wait: { after: result.after } };
    if (result.kind === 'refused') return this.#onRefused(result.status, items);
    const wasDiverted = this.#isDiverted;
    this.#isDiverted = result.kind === 'diverted';
    if (result.kind === 'diverted') {
      if (!wasDiverted) this.#report(`${result.reason}, so entries are waiting`);
      return later;
    }

    this.size.delivered(attempt.duration / this.#timeout);
    this.#patience = 1;
    const dropped = Math.min(result.rejection?.count ?? 0, items.length);
    if (dropped) this.#report(`${result.rejection?.reason}, so entries were dropped`);
    return { again: [], dropped };
  }

  #onSilence(result: PostResult, { items, keepalive }: Attempt): void {
    // That is more likely the browser's quota.
    if (keepalive) return;
    const bytes = bytesOf(items);
    if (result.kind !== 'timedOut') this.size.failed(bytes);
    else if (items.length > 1) this.size.timedOut(bytes);
    else if (bytes > LARGE_ENTRY_BYTES) this.#patience = Math.min(MAX_PATIENCE, this.#patience * 2);
    // On a slow link, a smaller batch may yet get through.
    if (result.kind === 'timedOut' && items.length > 1 && bytes > LARGE_ENTRY_BYTES) return;
    this.#silences++;
    if (this.#silences === (this.#hasAnswered ? FAILURES_OF_AN_OUTAGE : FAILURES_BEFORE_TELLING))
      this.#report(this.#hasAnswered ? SILENT : UNREACHABLE, 'cause' in result ? result.cause : undefined);
  }

  #onRefused(status: number, items: readonly Item[]): Verdict {
    if (status === TOO_LARGE && items.length > 1) {
      this.size.refused(bytesOf(items));
      return { again: items, dropped: 0 };
    }
    const again = items.filter((item) => this.#countTry(item, status) <= (this.#retries[status] ?? 0));
    const dropped = items.length - again.length;
    if (dropped) this.#report(`The server answered ${status}, so entries were dropped`);
    if (!again.length) return { again, dropped };
    const tries = this.#tries.get(again[0] as Item)?.[status];
    // Fresh headers need no wait.
    if (status === UNAUTHORIZED && tries === 1) return { again, dropped };
    if (status === UNAUTHORIZED && tries === 2) this.#report('The server answered 401, so entries wait for a login');
    return { again, dropped, wait: {} };
  }

  #countTry(item: Item, status: number): number {
    const tries = this.#tries.get(item) ?? {};
    const count = (tries[status] ?? 0) + 1;
    this.#tries.set(item, { ...tries, [status]: count });
    return count;
  }
}
