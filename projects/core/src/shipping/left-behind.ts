// How many entries a closing page could not send, for the next page load to tell. docs/formats.md describes the keys.
import { randomId } from './ids';

const PREFIX = 'trueline.v1.unsent.';

/** A phone ends a hidden page with no event. One that has been hidden this long is taken to have ended. */
const HIDDEN_FOR_GOOD_MS = 86_400_000;

export class LeftBehind {
  readonly #prefix: string;
  readonly #key: string;
  #isWritten = false;

  constructor(sinkId: string) {
    this.#prefix = `${PREFIX}${sinkId}.`;
    this.#key = this.#prefix + randomId();
  }

  /** Notes what would be lost if the page ended now. */
  note(count: number, isGone: boolean): void {
    if (!count && !this.#isWritten) return;
    this.#isWritten = count > 0;
    const from = isGone ? 0 : Date.now() + HIDDEN_FOR_GOOD_MS;
    try {
      if (count) localStorage.setItem(this.#key, JSON.stringify({ count, from }));
      else localStorage.removeItem(this.#key);
    } catch {
      // Blocked storage has nowhere to say it.
    }
  }

  /** What earlier page loads have left. Each is told once. */
  take(): number {
    let total = 0;
    try {
      for (const key of Object.keys(localStorage).filter((each) => each.startsWith(this.#prefix))) {
        const { count, from } = Object(parse(localStorage.getItem(key)));
        if (key === this.#key || from > Date.now()) continue;
        localStorage.removeItem(key);
        if (Number.isInteger(count) && count > 0) total += count;
      }
    } catch {
      // Then nothing was noted either.
    }
    return total;
  }
}

function parse(json: string | null): unknown {
  try {
    return JSON.parse(json ?? '');
  } catch {
    return undefined;
  }
}
