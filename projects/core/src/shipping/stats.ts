/** Each entry that a shipping sink receives is in exactly one of these counts, unless another page takes it over. */
export interface ShippingStats {
  readonly delivered: number;
  /** Queued, or being sent. */
  readonly pending: number;
  /** Pushed out of a full queue, or refused by the server. */
  readonly dropped: number;
}

export class Counters {
  received = 0;
  delivered = 0;
  dropped = 0;

  stats(): ShippingStats {
    const { received, delivered, dropped } = this;
    return { delivered, pending: received - delivered - dropped, dropped };
  }
}
