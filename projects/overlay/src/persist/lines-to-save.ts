import { toJsonLine, type Entry, type History } from 'trueline';
import { lastOf } from '#core/base/lists';
import { keepEntry, keptBefore } from '#core/capture/steps/kept-entries';
import { isStep } from '#core/capture/steps/step';
import { isError } from '#core/model/entry';
import { bytesOf } from './budget';

/** How many steps and errors from before an undone clear are saved, however much has been logged since. */
const MAX_RESTORED = 120;

/** Turns this page load's entries into the JSON lines to save. */
export class LinesToSave {
  readonly #history: History;
  readonly #onNew: (entry: Entry) => void;
  readonly #lines = new WeakMap<Entry, string>();
  #lastSeenId = 0;
  /** The entries of a clear that was undone, oldest first. */
  #restored: readonly Entry[] = [];

  /** `onNew` is called once for each entry, when it is first serialised. */
  constructor(history: History, onNew: (entry: Entry) => void) {
    this.#history = history;
    this.#onNew = onNew;
  }

  /** Returns the newest lines that could fit in `budget` bytes, and the steps and errors that came before them. */
  lines(budget: number): string[] {
    const entries = [...this.#restored, ...this.#entries()];
    let start = entries.length;
    for (let bytes = 0; start > 0 && bytes <= budget; start--) {
      const size = bytesOf([this.#lineOf(entries[start - 1] as Entry)]);
      if (size <= budget / 2) bytes += size;
    }
    const kept = new Set(keptBefore(this.#history, Infinity));
    const restored = this.#restored.filter((entry) => isError(entry) || isStep(entry));
    for (const entry of restored.slice(-MAX_RESTORED)) kept.add(entry);
    return entries.filter((entry, at) => at >= start || kept.has(entry)).map((entry) => this.#lineOf(entry));
  }

  /** Call before the history is cleared. Returns the function that saves its entries again. */
  clear(): () => void {
    const entries = [...this.#restored, ...this.#entries()];
    this.#restored = [];
    return () => {
      this.#restored = entries;
    };
  }

  /** Returns the kept entries that the history has dropped, followed by the history. */
  #entries(): Entry[] {
    const current = this.#history.entries();
    for (const entry of current) if (entry.id > this.#lastSeenId) keepEntry(this.#history, entry);
    this.#lastSeenId = lastOf(current)?.id ?? 0;
    return [...keptBefore(this.#history, current[0]?.id ?? 0), ...current];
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
