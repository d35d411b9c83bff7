import { isObject, toText } from '../base/objects';
import { outsideZone } from '../base/outside-zone';
import type { Hub } from '../hub/hub';

// One error can reach a framework's handler, the window's listeners and the console, in any order.

/** Later than this, it was thrown again. */
const SAME_REPORT_MS = 50;

interface Claim {
  readonly source: unknown;
  isOver: boolean;
}

/** The errors that were logged on one hub. */
class Claims {
  readonly #objects = new WeakMap<object, Claim>();
  /** Only the latest, since a primitive cannot be held weakly. */
  #primitive?: { readonly text: string; readonly claim: Claim };

  get(error: unknown): Claim | undefined {
    if (isObject(error)) return this.#objects.get(error);
    return this.#primitive?.text === toText(error) ? this.#primitive.claim : undefined;
  }

  set(error: unknown, claim: Claim): void {
    if (isObject(error)) this.#objects.set(error, claim);
    else this.#primitive = { text: toText(error), claim };
  }
}

const claimsByHub = /* @__PURE__ */ new WeakMap<Hub, Claims>();

/**
 * For error handlers: says whether `error` is still to be logged on `hub`, and if so notes that it
 * now is. Reports with the same `source` do not count against each other.
 */
export function claimError(hub: Hub, error: unknown, source: unknown = {}): boolean {
  const claims = claimsByHub.get(hub) ?? new Claims();
  claimsByHub.set(hub, claims);
  const earlier = claims.get(error);
  if (earlier && earlier.source !== source && !earlier.isOver) return false;
  const claim = { source, isOver: false };
  claims.set(error, claim);
  function end(): void {
    claim.isOver = true;
  }
  // A timer, not the clock: on a busy phone the second report may wait behind a long task.
  outsideZone(() => setTimeout(end, SAME_REPORT_MS));
  return true;
}
