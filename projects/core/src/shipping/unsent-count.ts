// Stores how many entries a closing page could not send, so that the next page load can report them.
// docs/formats.md describes the keys.
import { attempt } from '../base/attempt';
import { randomId } from './ids';

const PREFIX = 'trueline.v1.unsent.';

/** A phone may kill a hidden page without an event. A page that has been hidden this long counts as closed. */
const HIDDEN_TIMEOUT_MS = 86_400_000;

export class UnsentCount {
  readonly #prefix: string;
  readonly #key: string;
  #isWritten = false;

  constructor(sinkId: string) {
    this.#prefix = `${PREFIX}${sinkId}.`;
    this.#key = this.#prefix + randomId();
  }

  /** Saves how many entries would be lost if the page closed now. Does nothing if storage is blocked. */
  save(count: number, isGone: boolean): void {
    if (!count && !this.#isWritten) return;
    this.#isWritten = count > 0;
    const from = isGone ? 0 : Date.now() + HIDDEN_TIMEOUT_MS;
    if (count) attempt(() => localStorage.setItem(this.#key, JSON.stringify({ count, from })));
    else attempt(() => localStorage.removeItem(this.#key));
  }

  /** Adds up the counts of earlier page loads, and removes them so that each is reported once. */
  take(): number {
    let total = 0;
    attempt(() => {
      for (const key of Object.keys(localStorage).filter((each) => each.startsWith(this.#prefix))) {
        const { count, from } = Object(attempt(() => JSON.parse(localStorage.getItem(key) ?? '')));
        if (key === this.#key || from > Date.now()) continue;
        localStorage.removeItem(key);
        if (Number.isInteger(count) && count > 0) total += count;
      }
    });
    return total;
  }
}
