/** Every entry that a shipping sink has taken is in exactly one of these counts, unless another page takes it over. */
export interface ShippingStats {
  readonly delivered: number;
  /** Waiting, or on its way. */
  readonly pending: number;
  /** Pushed out of a full queue, or refused by the server. */
  readonly dropped: number;
}

/** Counts what became of a sink's entries. */
export class Ledger {
  given = 0;
  delivered = 0;
  dropped = 0;

  stats(): ShippingStats {
    const { given, delivered, dropped } = this;
    return { delivered, pending: given - delivered - dropped, dropped };
  }
}
