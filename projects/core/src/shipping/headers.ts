import { noop } from '../base/noop';
import { asOwnWork } from '../base/own-request';
import { whenGone } from './lifecycle';
import { startTimer } from './timer';
import type { Report } from './reporter';
import type { ShippingOptions } from './shipping-options';

/** A hidden page may be frozen at any moment, so it waits no longer than this for fresh headers. */
const HIDDEN_TIMEOUT_MS = 1000;

/** An async function with a cached result takes only a few microtasks, which even a closing page still runs. */
const MICROTASK_HOPS = 20;

async function afterMicrotasks(): Promise<void> {
  for (let hop = 0; hop < MICROTASK_HOPS; hop++) await undefined;
}

/** Gets each request's headers from the `headers` option. */
export class HeaderSource {
  readonly #option: ShippingOptions['headers'];
  readonly #report: Report;
  /** The headers that the option gave most recently. */
  #latest?: Headers;
  #isPrefetching = false;

  constructor(option: ShippingOptions['headers'], report: Report) {
    this.#option = option;
    this.#report = report;
  }

  /** Rejects if the `headers` function fails. */
  async fresh(): Promise<Headers> {
    try {
      return await this.#readOption();
    } catch (error) {
      this.#report('The headers function failed, so entries are waiting', error);
      throw error;
    }
  }

  /** Calls the `headers` function early, because a closing page has no time to wait for it. */
  prefetch(): void {
    if (typeof this.#option !== 'function' || this.#isPrefetching) return;
    this.#isPrefetching = true;
    const done = (): void => {
      this.#isPrefetching = false;
    };
    // Ignore a failure here. It is reported when a request needs the headers.
    Promise.resolve()
      .then(() => this.#readOption())
      .then(done, done);
  }

  /** For a hidden or closing page: fresh headers if they arrive in time, and otherwise the most recent ones. */
  async beforeLeaving(): Promise<Headers> {
    const fresh = this.fresh();
    const gone = whenGone();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const timeout = new Promise<void>((resolve) => {
      timer = startTimer(resolve, HIDDEN_TIMEOUT_MS);
    });
    const inTime = await Promise.race([fresh.catch(noop), gone.promise.then(afterMicrotasks), timeout]);
    clearTimeout(timer);
    gone.cancel();
    return inTime ?? this.#latest ?? fresh;
  }

  async #readOption(): Promise<Headers> {
    const option = this.#option;
    this.#latest = new Headers(typeof option === 'function' ? await asOwnWork(option) : option);
    return this.#latest;
  }
}
