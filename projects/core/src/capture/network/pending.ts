// Pending requests have no entry yet, so only the overlay shows them.
import { sharedAs } from '../../base/shared';
import type { Hub } from '../../hub/hub';
import { headOf, type RequestHead } from './request-head';

/** Its values are live, and not redacted. */
export interface PendingRequest {
  readonly context: string;
  readonly method: string;
  readonly url: string;
  /** When it started, in milliseconds since the epoch. */
  readonly time: number;
  readonly stack: string;
  /** What is known of its headers and body. */
  details?(): object | undefined;
  /** How its entry will start. `notePending` adds this, except in an older release. */
  head?(): RequestHead;
}

export interface PendingRequests {
  readonly requests: Set<PendingRequest>;
  readonly listeners: Set<() => void>;
}

/** They are kept on the hub, where each entry point of the package can find them. */
const PENDING = /* @__PURE__ */ Symbol.for('trueline.pending.1');

/** A request that never ends must not pile up. */
const MAX_PENDING = 200;

export const pendingOn = (hub: Hub): PendingRequests =>
  sharedAs(PENDING, () => ({ requests: new Set(), listeners: new Set() }), hub);

/** Returns the function to call when the request's entry is written. */
export function notePending(hub: Hub, given: PendingRequest): () => void {
  const request = { ...given, head: () => headOf(given.method, given.url, given.details?.()) };
  const { requests, listeners } = pendingOn(hub);
  const tell = (): void => listeners.forEach((listener) => listener());
  if (requests.size < MAX_PENDING) requests.add(request);
  tell();
  return () => {
    if (requests.delete(request)) tell();
  };
}
