/** A gateway may refuse a large body by closing the connection. An outage is likelier, so shrinking stops here. */
const MIN_BYTES_AFTER_FAILURE = 16_000;

const GROWTH = 1.5;

/** Batches grow after a request that took less than this share of the timeout. */
const QUICK_SHARE = 0.25;

/** Finds the largest batch, in bytes, that the network and the gateway accept. */
export class BatchSize {
  bytes: number;
  /** Stays below every size that the server has refused. */
  #ceiling: number;

  constructor(bytes: number) {
    this.bytes = bytes;
    this.#ceiling = bytes;
  }

  refused(sent: number): void {
    this.#ceiling = Math.min(this.#ceiling, sent / 2);
    this.bytes = Math.min(this.bytes, this.#ceiling);
  }

  timedOut(sent: number): void {
    this.bytes = Math.min(this.bytes, sent / 2);
  }

  failed(sent: number): void {
    this.bytes = Math.min(this.bytes, Math.max(MIN_BYTES_AFTER_FAILURE, sent / 2));
  }

  /** `share` is the request's duration divided by the timeout. */
  delivered(share: number): void {
    if (share < QUICK_SHARE) this.bytes = Math.min(this.#ceiling, this.bytes * GROWTH);
  }
}
