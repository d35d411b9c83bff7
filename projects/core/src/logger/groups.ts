import { lastOf } from '../base/lists';

interface OpenGroup {
  /** The depth of the entries inside it. */
  readonly depth: number;
  /** Whether the console has it too, and so needs its end. */
  readonly isPrinted: boolean;
}

/** The groups that are open on a hub. */
export class Groups {
  readonly #open: OpenGroup[] = [];

  get isEmpty(): boolean {
    return this.#open.length === 0;
  }

  /** The depth of an entry that is made now. */
  get depth(): number {
    return lastOf(this.#open)?.depth ?? 0;
  }

  start(isPrinted: boolean): void {
    this.#open.push({ depth: this.depth + 1, isPrinted });
  }

  /** For a group that is muted, or whose level is off. It adds no depth, but its end must not close the group around it. */
  startUnrecorded(isPrinted: boolean): void {
    this.#open.push({ depth: this.depth, isPrinted });
  }

  /** Returns whether the console needs to be told. */
  end(): boolean {
    return this.#open.pop()?.isPrinted ?? false;
  }
}
