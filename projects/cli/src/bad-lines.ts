import { isAboutFile } from '#core/formats/other-files';
import { nameOf } from './files';

/** How many unreadable lines are reported for each file. In a file of the wrong kind, every line is unreadable. */
const MAX_REPORTED_LINES = 10;

/** Counts one file's unreadable lines, and reports the first few. */
export class BadLines {
  count = 0;
  readonly #name: string;
  readonly #report: (text: string) => void;
  /** Set once the file is known to be of another kind. Its further lines then tell nothing new. */
  #isExplained = false;

  constructor(file: string, report: (text: string) => void) {
    this.#name = nameOf(file);
    this.#report = report;
  }

  add(line: number, problem: string): void {
    this.count++;
    if (this.#isExplained) return;
    this.#isExplained = isAboutFile(problem);
    if (this.#isExplained) this.#report(`${this.#name}: ${problem}.`);
    else if (this.count <= MAX_REPORTED_LINES)
      this.#report(`${this.#name}:${line}: this line cannot be read because ${problem}.`);
  }

  /** Gives the total, unless every line has been named. */
  finish(): void {
    if (this.count <= (this.#isExplained ? 1 : MAX_REPORTED_LINES)) return;
    this.#report(`${this.#name}: in total, ${this.count} lines cannot be read. Each line must be one JSON object.`);
  }
}
