/** What a value is taken to weigh, beside its text. */
export const VALUE_BYTES = 32;

/** What an entry weighs with no values. */
export const ENTRY_BYTES = 128;

/** More is not held back for a member, so that a large value beside small ones can be whole. */
const MAX_RESERVE = 4000;

/** Listing a key is work, also if the key is then cut. In a long list, each is much less. */
const costOfListing = (count: number): number => Math.min(count * VALUE_BYTES, 1000) + Math.floor(count / 10);

/** A member with a reserve of this much keeps it even if the one before it has taken more than it was given. */
const FIRM_RESERVE = 500;

/** What is given beyond `total` in that way and in others ends at this multiple of it. */
const MAX_OVERRUN = 4;

/** Shares the bytes of one call among its values, so that none can crowd out its siblings. */
export class Budget {
  readonly #total: number;
  #spent = ENTRY_BYTES;
  /** The part of `#spent` that was work, and takes no memory. */
  #listing = 0;
  /** What `#spent` may reach within the value that is being copied. */
  #limit: number;
  #hardLimit = 0;

  constructor(total: number) {
    this.#total = total;
    this.#limit = total;
  }

  /** The estimated size of the copies so far. */
  get bytes(): number {
    return this.#spent - this.#listing;
  }

  /** The bytes that the value being copied may still take. */
  get left(): number {
    return Math.min(this.#limit, this.#hardLimit) - this.#spent;
  }

  spend(bytes: number): void {
    this.#spent += bytes;
  }

  /** Lets the member that is copied next have at least this much. */
  assure(bytes: number): void {
    this.#limit = Math.max(this.#limit, this.#spent + bytes);
  }

  /** Each of a call's arguments gets at least an even share, so a huge one cannot crowd out the error after it. */
  startArgument(argumentCount: number): void {
    this.#limit = this.#total;
    this.assure(Math.floor(this.#total / argumentCount));
    this.#hardLimit = this.#spent + this.#total * MAX_OVERRUN;
    this.#spent += VALUE_BYTES;
  }

  /**
   * Calls `copyMember` for as many of `count` members as fit, and returns how many. Half of the bytes are held back in
   * even reserves, for as many members as can each have `leastShare`; the other half goes to those that come first.
   */
  share(count: number, leastShare: number, copyMember: (at: number) => void, listedKeys = 0): number {
    const limit = this.#limit;
    const { left } = this;
    const assured = Math.min(count, Math.floor(left / leastShare));
    const reserve = assured > 0 ? Math.min(Math.floor(left / assured / 2), MAX_RESERVE) : 0;

    const listing = costOfListing(Math.max(0, listedKeys - Math.max(0, assured)));
    this.#spent += listing;
    this.#listing += listing;

    let at = 0;
    try {
      for (; at < count && (at < assured || this.#spent < limit); at++) {
        const heldBack = reserve * Math.max(0, assured - at - 1);
        this.#limit = limit - heldBack;
        if (reserve >= FIRM_RESERVE) this.assure(FIRM_RESERVE);
        copyMember(at);
        this.#spent += VALUE_BYTES;
      }
    } finally {
      this.#limit = limit;
    }
    return at;
  }
}
