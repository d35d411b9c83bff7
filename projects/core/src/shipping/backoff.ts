import type { ShippingSettings } from './shipping-options';
import { startTimer } from './timer';

/** The timer for a sink's next send. It waits for the batch delay, a backoff, or the server's Retry-After. */
export class Backoff {
  readonly #retry: ShippingSettings['retry'];
  readonly #send: () => void;
  #timer?: ReturnType<typeof setTimeout>;
  #failures = 0;
  #isPausedByServer = false;

  constructor(retry: ShippingSettings['retry'], send: () => void) {
    this.#retry = retry;
    this.#send = send;
  }

  /** False while offline, and until the server's Retry-After has passed. Not even a flush overrides this. */
  get maySend(): boolean {
    return !this.#isPausedByServer && globalThis.navigator?.onLine !== false;
  }

  get isPausedByServer(): boolean {
    return this.#isPausedByServer;
  }

  get isWaiting(): boolean {
    return this.#timer !== undefined;
  }

  get isBackingOff(): boolean {
    return this.#failures > 0;
  }

  wait(milliseconds: number): void {
    this.stopWaiting();
    this.#timer = startTimer(() => {
      this.#isPausedByServer = false;
      this.#timer = undefined;
      this.#send();
    }, milliseconds);
  }

  stopWaiting(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  succeeded(): void {
    this.#failures = 0;
  }

  /** Waits twice as long after each failure. `retryAfter` is the server's Retry-After, in milliseconds. */
  failed(retryAfter: number | undefined): void {
    // When several requests fail together, a plain failure must not shorten the Retry-After of another.
    if (this.#isPausedByServer && retryAfter === undefined) return;
    const backoff = Math.min(this.#retry.maxDelay, this.#retry.delay * 2 ** this.#failures);
    // Jitter keeps the clients of a server that was down from all returning at once.
    const jitter = (backoff / 2) * Math.random();
    this.#failures++;
    this.#isPausedByServer = retryAfter !== undefined;
    this.wait((retryAfter ?? backoff / 2) + jitter);
  }
}
