import { toJsonLine, type Entry, type History } from 'trueline';
import { bytesOf } from './budget';

/** How many errors are still saved after the history has dropped them. */
const KEPT_ERRORS = 20;

export const isError = ({ level }: Entry): boolean => level === 'error' || level === 'fatal';

/** Turns this page load's entries into the JSON lines to save. */
export class LinesToSave {
  readonly #history: History;
  readonly #onNew: (entry: Entry) => void;
  readonly #lines = new WeakMap<Entry, string>();
  /** Entries that may have left the history, oldest first. */
  #errors: readonly Entry[] = [];
  #restored: readonly Entry[] = [];

  /** `onNew` is called once for each entry, when it is first serialised. */
  constructor(history: History, onNew: (entry: Entry) => void) {
    this.#history = history;
    this.#onNew = onNew;
  }

  /** Returns the newest lines that could fit in `budget` bytes, and the errors that came before them. */
  lines(budget: number): string[] {
    const current = this.#history.entries();
    // Clearing resets `dropped`. So if it is 0, an error that has left the history was cleared and must be forgotten.
    if (!this.#history.dropped) this.#errors = [];
    const firstId = current[0]?.id ?? Infinity;
    const entries = [...this.#restored, ...this.#errors.filter(({ id }) => id < firstId), ...current];
    this.#errors = entries.slice(this.#restored.length).filter(isError).slice(-KEPT_ERRORS);

    let start = entries.length;
    for (let bytes = 0; start > 0 && bytes <= budget; start--) {
      const size = bytesOf([this.#lineOf(entries[start - 1] as Entry)]);
      if (size <= budget / 2) bytes += size;
    }
    const earlierErrors = entries.slice(0, start).filter(isError).slice(-KEPT_ERRORS);
    return [...earlierErrors, ...entries.slice(start)].map((entry) => this.#lineOf(entry));
  }

  /** Call before the history is cleared. Returns the function that saves its entries again. */
  clear(): () => void {
    const entries = [...this.#restored, ...this.#history.entries()];
    this.#restored = [];
    this.#errors = [];
    return () => {
      this.#restored = entries;
    };
  }

  #lineOf(entry: Entry): string {
    const known = this.#lines.get(entry);
    if (known) return known;
    const line = toJsonLine(entry);
    this.#lines.set(entry, line);
    this.#onNew(entry);
    return line;
  }
}
