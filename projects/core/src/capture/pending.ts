// Requests that are under way. They are no entries yet, so only the overlay shows them.
import type { Hub } from '../hub/hub';

/** Its parts are live and not redacted. */
export interface PendingRequest {
  readonly context: string;
  readonly method: string;
  readonly url: string;
  /** When it started, in milliseconds since the epoch. */
  readonly time: number;
  readonly stack: string;
  /** What is known of its headers and body. */
  details?(): object | undefined;
}

export interface PendingRequests {
  readonly requests: Set<PendingRequest>;
  readonly listeners: Set<() => void>;
}

/** On the hub, where every entry of the package finds it. */
const PENDING = /* @__PURE__ */ Symbol.for('trueline.pending.1');

/** A request that never ends must not pile up. */
const MAX_PENDING = 200;

export function pendingOn(hub: Hub & { [PENDING]?: PendingRequests }): PendingRequests {
  const pending = hub[PENDING] ?? { requests: new Set(), listeners: new Set() };
  Reflect.defineProperty(hub, PENDING, { value: pending });
  return pending;
}

/** Returns the function to call as its entry is written. */
export function notePending(hub: Hub, request: PendingRequest): () => void {
  const { requests, listeners } = pendingOn(hub);
  const tell = (): void => listeners.forEach((listener) => listener());
  if (requests.size < MAX_PENDING) requests.add(request);
  tell();
  return () => {
    if (requests.delete(request)) tell();
  };
}
