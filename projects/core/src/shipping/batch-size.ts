/** A failed connection may be a gateway's way of refusing a size, but is more often an outage. So it shrinks only to this. */
const LEAST_AFTER_FAILURE = 16_000;

const GROWTH = 1.5;

/** A request that took less than this share of its time shows that the link could carry more. */
const QUICK_SHARE = 0.25;

/** Finds the largest batch, in bytes, that the link and the gateway take. */
export class BatchSize {
  bytes: number;
  /** Below any size that the server has refused. */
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
    this.bytes = Math.min(this.bytes, Math.max(LEAST_AFTER_FAILURE, sent / 2));
  }

  /** `share` is how much of its time limit the request took. */
  delivered(share: number): void {
    if (share < QUICK_SHARE) this.bytes = Math.min(this.#ceiling, this.bytes * GROWTH);
  }
}
