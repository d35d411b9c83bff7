import { noop } from '../base/noop';
import { asOwnWork } from '../base/own-request';
import { whenGone } from './lifecycle';
import { startTimer } from './pace';
import type { Report } from './reporter';
import type { ShippingOptions } from './shipping-options';

/** A hidden page may be frozen at any moment, so it waits no longer than this for fresh headers. */
const HIDDEN_PATIENCE_MS = 1000;

/** An async function that has its answer at hand takes a few microtasks, which even a closing page still runs. */
const MICROTASK_HOPS = 20;

async function afterMicrotasks(): Promise<void> {
  for (let hop = 0; hop < MICROTASK_HOPS; hop++) await undefined;
}

/** Gets each request's headers from the `headers` option. */
export class HeaderSource {
  readonly #option: ShippingOptions['headers'];
  readonly #report: Report;
  /** The function's latest answer. */
  #known?: Headers;
  #isWarming = false;

  constructor(option: ShippingOptions['headers'], report: Report) {
    this.#option = option;
    this.#report = report;
  }

  /** Rejects if the function fails. */
  async fresh(): Promise<Headers> {
    try {
      return await this.#ask();
    } catch (error) {
      this.#report('The headers function failed, so entries are waiting', error);
      throw error;
    }
  }

  /** Asks ahead of a batch, because a page that closes before it has no time to. */
  warmUp(): void {
    if (typeof this.#option !== 'function' || this.#isWarming) return;
    this.#isWarming = true;
    const done = (): void => {
      this.#isWarming = false;
    };
    // A failure is reported when a request needs them.
    Promise.resolve()
      .then(() => this.#ask())
      .then(done, done);
  }

  /** For a page that is hidden or closing: fresh ones if they come in time, and otherwise the last that came. */
  async beforeLeaving(): Promise<Headers> {
    const fresh = this.fresh();
    const gone = whenGone();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<void>((resolve) => {
      timer = startTimer(resolve, HIDDEN_PATIENCE_MS);
    });
    const inTime = await Promise.race([fresh.catch(noop), gone.promise.then(afterMicrotasks), late]);
    clearTimeout(timer);
    gone.cancel();
    return inTime ?? this.#known ?? fresh;
  }

  async #ask(): Promise<Headers> {
    const option = this.#option;
    this.#known = new Headers(typeof option === 'function' ? await asOwnWork(option) : option);
    return this.#known;
  }
}
