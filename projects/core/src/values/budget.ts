/** The estimated size of a value, not counting its text. */
export const VALUE_BYTES = 32;

/** The estimated size of an entry with no values. */
export const ENTRY_BYTES = 128;

/** The most bytes that are reserved for one member. The cap lets a large value beside small ones be copied whole. */
const MAX_RESERVE = 4000;

/** Listing keys takes time even if they are then cut, so it is charged too. In a long list, each key costs much less. */
const costOfListing = (count: number): number => Math.min(count * VALUE_BYTES, 1000) + Math.floor(count / 10);

/** A member whose reserve is at least this large gets this much, even if earlier members overspent. */
const GUARANTEED_RESERVE = 500;

/** One argument never takes more than this many times `total`. */
const MAX_OVERRUN = 4;

/** Shares the bytes of one call among its values, so that one large value cannot use up the bytes of the others. */
export class Budget {
  readonly #total: number;
  #spent = ENTRY_BYTES;
  /** The part of `#spent` that was charged for listing keys. It takes no memory. */
  #listing = 0;
  /** What `#spent` may reach within the value that is being copied. */
  #limit: number;
  #hardLimit = Infinity;

  constructor(total: number) {
    this.#total = total;
    this.#limit = total;
  }

  /** The estimated size of the copies so far. */
  get bytes(): number {
    return this.#spent - this.#listing;
  }

  /** The bytes that the value being copied may still take. */
  get remaining(): number {
    return Math.min(this.#limit, this.#hardLimit) - this.#spent;
  }

  spend(bytes: number): void {
    this.#spent += bytes;
  }

  /** Raises the limit if needed, so that the next member can take at least this many bytes. */
  ensure(bytes: number): void {
    this.#limit = Math.max(this.#limit, this.#spent + bytes);
  }

  /** Each of a call's arguments gets at least an even share, so a huge argument leaves room for the error after it. */
  startArgument(argumentCount: number): void {
    this.#limit = this.#total;
    this.ensure(Math.floor(this.#total / argumentCount));
    this.#hardLimit = this.#spent + this.#total * MAX_OVERRUN;
    this.#spent += VALUE_BYTES;
  }

  /**
   * Calls `copyMember` for as many of `count` members as fit, and returns how many. Half of the bytes are reserved
   * in equal parts, for as many members as can each have `minShare`. The other half goes to the members that come first.
   */
  share(count: number, minShare: number, copyMember: (at: number) => void, listedKeys = 0): number {
    const limit = this.#limit;
    const { remaining } = this;
    const reservedCount = Math.min(count, Math.floor(remaining / minShare));
    const reserve = reservedCount > 0 ? Math.min(Math.floor(remaining / reservedCount / 2), MAX_RESERVE) : 0;

    const listing = costOfListing(Math.max(0, listedKeys - Math.max(0, reservedCount)));
    this.#spent += listing;
    this.#listing += listing;

    let at = 0;
    try {
      for (; at < count && (at < reservedCount || this.#spent < limit); at++) {
        const reservedForLater = reserve * Math.max(0, reservedCount - at - 1);
        this.#limit = limit - reservedForLater;
        if (reserve >= GUARANTEED_RESERVE) this.ensure(GUARANTEED_RESERVE);
        copyMember(at);
        this.#spent += VALUE_BYTES;
      }
    } finally {
      this.#limit = limit;
    }
    return at;
  }
}
