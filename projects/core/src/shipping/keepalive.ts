// Only a keepalive request outlives its page. A page's keepalive requests and beacons share a quota of 64 KiB, and a
// request that exceeds the quota fails.
import { Rank } from '../model/level';
import type { SizeLimit, Item, Queue } from './queue';

/** The part of the quota that all sinks together may use. The rest is left to other scripts. */
const OUR_QUOTA_BYTES = 44_000;

/** One round of requests uses this share of our free quota. The rest is for what the app logs while it closes. */
const SHARE_PER_ROUND = 0.85;

/** The first request is small, so that it fits even when other scripts have used most of the quota. */
const FIRST_BYTES = 4000;
const LATER_BYTES = 12_000;
const MAX_REQUESTS = 20;

let bytesInFlight = 0;

/** Returns the function that releases the bytes. */
export function reserveKeepaliveBytes(bytes: number): () => void {
  bytesInFlight += bytes;
  return () => {
    bytesInFlight -= bytes;
  };
}

export const bytesOf = (items: readonly Item[]): number => items.reduce((sum, item) => sum + item.bytes, 0);

/** Takes a closing page's batches from the queue, most severe first. `overhead` is the bytes that a request adds. */
export function takeKeepaliveBatches(queue: Queue, limit: SizeLimit, overhead: number): Item[][] {
  const batches: Item[][] = [];
  let room = (OUR_QUOTA_BYTES - bytesInFlight) * SHARE_PER_ROUND;
  while (batches.length < MAX_REQUESTS) {
    const [mostSevere] = queue.takeMostSevere({ entries: 1, bytes: room - overhead });
    if (!mostSevere) break;
    const size = Math.min(room - overhead, limit.bytes, batches.length ? LATER_BYTES : FIRST_BYTES);
    // The first request holds only errors, so that it fits in the keepalive quota.
    const minRank = !batches.length && mostSevere.rank >= Rank.error ? Rank.error : Rank.trace;
    const others = queue.takeMostSevere({ entries: limit.entries - 1, bytes: size - mostSevere.bytes }, minRank);
    const batch = [mostSevere, ...others].sort((a, b) => a.order - b.order);
    batches.push(batch);
    room -= bytesOf(batch) + overhead;
  }
  return batches;
}
