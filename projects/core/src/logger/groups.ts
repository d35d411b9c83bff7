import { lastOf } from '../base/lists';

interface OpenGroup {
  /** The depth of the entries inside it. */
  readonly depth: number;
  /** Whether the group was opened in the console too, so that it must be closed there. */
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

  /** Notes a group that is muted or whose level is off. It adds no depth, but its end must not close the outer group. */
  startUnrecorded(isPrinted: boolean): void {
    this.#open.push({ depth: this.depth, isPrinted });
  }

  /** Returns whether the group must be closed in the console too. */
  end(): boolean {
    return this.#open.pop()?.isPrinted ?? false;
  }
}
