// What a sink leaves in localStorage for the next page load. docs/formats.md describes the keys.
import { attempt } from '../base/attempt';
import { isClosing } from './lifecycle';

/** A phone may kill a hidden page without an event. A page that has been hidden this long counts as closed. */
const HIDDEN_TIMEOUT_MS = 86_400_000;

/** A longer Retry-After is cut to this. */
export const MAX_RETRY_AFTER_MS = 3_600_000;

// Storage may be blocked, and only a page has it. Newer versions of Node warn when `localStorage` is read.
const withStorage = <T>(work: (storage: Storage) => T): T | undefined =>
  globalThis.document && attempt(() => work(localStorage));

const unsentPrefix = (sinkId: string): string => `trueline.v1.unsent.${sinkId}.`;

const retryKey = (sinkId: string): string => `trueline.v1.retry.${sinkId}`;

/** Saves how many entries would be lost if this page closed now. */
export function saveUnsentCount(sinkId: string, pageId: string, count: number): void {
  const key = unsentPrefix(sinkId) + pageId;
  const from = isClosing() ? 0 : Date.now() + HIDDEN_TIMEOUT_MS;
  withStorage((storage) => (count ? storage.setItem(key, JSON.stringify({ count, from })) : storage.removeItem(key)));
}

/** Adds up the counts of earlier page loads, and removes them so that each is reported once. */
export function takeUnsentCount(sinkId: string): number {
  let total = 0;
  withStorage((storage) => {
    for (const key of Object.keys(storage)) {
      if (!key.startsWith(unsentPrefix(sinkId))) continue;
      const { count, from } = Object(attempt(() => JSON.parse(storage[key])));
      if (from > Date.now()) continue;
      storage.removeItem(key);
      if (Number.isInteger(count) && count > 0) total += count;
    }
  });
  return total;
}

export function saveRetryAfter(sinkId: string, milliseconds: number): void {
  withStorage((storage) => storage.setItem(retryKey(sinkId), `${Date.now() + milliseconds}`));
}

/** Returns the milliseconds that are left of an earlier page load's Retry-After, if any are. */
export const loadRetryAfter = (sinkId: string): number | undefined =>
  withStorage((storage) => {
    const wait = Number(storage.getItem(retryKey(sinkId))) - Date.now();
    // A longer wait means that the clock was set back.
    if (wait > 0 && wait <= MAX_RETRY_AFTER_MS) return wait;
    storage.removeItem(retryKey(sinkId));
    return undefined;
  });
