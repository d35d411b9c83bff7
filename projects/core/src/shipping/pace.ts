import type { ShippingSettings } from './shipping-options';

/** A longer timer would overflow and fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** A timer that does not hold a Node process open. */
export function startTimer(run: () => void, delay: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(run, Math.min(delay, MAX_TIMER_MS));
  (timer as { unref?(): void }).unref?.();
  return timer;
}

/** Decides when a sink sends next: after its batch delay, after a failure, or when the server has said. */
export class Pace {
  readonly #retry: ShippingSettings['retry'];
  readonly #send: () => void;
  #timer?: ReturnType<typeof setTimeout>;
  #failures = 0;
  #isHeld = false;

  constructor(retry: ShippingSettings['retry'], send: () => void) {
    this.#retry = retry;
    this.#send = send;
  }

  /** Not while offline, nor while the server's Retry-After holds, which not even a flush overrides. */
  get maySend(): boolean {
    return !this.#isHeld && globalThis.navigator?.onLine !== false;
  }

  get isHeld(): boolean {
    return this.#isHeld;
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
      this.#isHeld = false;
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

  /** Waits twice as long after each failure. `retryAfter` is the server's own wish, in milliseconds. */
  failed(retryAfter: number | undefined): void {
    // Of several requests at once, a plain failure must not cut another's Retry-After short.
    if (this.#isHeld && retryAfter === undefined) return;
    const backoff = Math.min(this.#retry.maxDelay, this.#retry.delay * 2 ** this.#failures);
    // Jitter keeps the clients of a server that was down from all returning at once.
    const jitter = (backoff / 2) * Math.random();
    this.#failures++;
    this.#isHeld = retryAfter !== undefined;
    this.wait((retryAfter ?? backoff / 2) + jitter);
  }
}
