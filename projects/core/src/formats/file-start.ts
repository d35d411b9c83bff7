// If no line at the start of a file can be read, one piece of advice about the file helps more than a problem for each line.
import type { LogLine, WholeRecord } from './log-line';
import { TEXT_FILE, whatFileHas } from './other-files';

/** A log may start with a banner or a crash in plain text, but seldom with more lines than this. */
const START_LINES = 100;

const JSON_OBJECT_START = /^\s*\{\s*"/;

/** Holds back a file's first problems, until an entry shows that it is a log or its start shows that it is none. */
export class FileStart {
  #held: LogLine[] = [];
  #state: 'undecided' | 'log' | 'unreadable' = 'undecided';
  /** What the lines so far show the file to be. */
  #knownKind?: string;
  /** A line of JSON or of a container has a problem of its own, which says more than general advice would. */
  #isAllText = true;

  /** Returns the lines that are now ready. */
  add(result: LogLine, { text, wrapping }: WholeRecord): LogLine[] {
    if (this.#state === 'log') return [result];
    if (!('problem' in result)) {
      this.#state = 'log';
      return [...this.#held.splice(0), result];
    }
    this.#held.push(result);
    this.#knownKind ??= whatFileHas(text);
    this.#isAllText &&= !wrapping && !JSON_OBJECT_START.test(text);
    if (this.#held.length === START_LINES) this.#state = 'unreadable';
    return this.#state === 'unreadable' ? this.flush() : [];
  }

  /** Returns the lines that are held, as those of a file with no entries. */
  flush(): LogLine[] {
    const problem = this.#knownKind ?? (this.#isAllText ? TEXT_FILE : undefined);
    return this.#held.splice(0).map((held) => (problem ? { line: held.line, problem } : held));
  }
}
