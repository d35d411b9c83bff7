// Only a keepalive request outlives its page. All of a page's share 64 KiB, other scripts' beacons too, and one that
// does not fit fails whole.
import { Rank } from '../model/level';
import type { Amount, Item, Queue } from './queue';

/** For all sinks together. The rest is left to other scripts. */
const OUR_BYTES = 44_000;

/** The rest is left for what the app logs as it goes. */
const SHARE_OF_ONE_TURN = 0.85;

/** The first request is small, to fit in whatever others have left. */
const FIRST_BYTES = 4000;
const LATER_BYTES = 12_000;
const MAX_REQUESTS = 20;

let bytesInFlight = 0;

/** Returns the function that gives the room back. */
export function takeKeepaliveRoom(bytes: number): () => void {
  bytesInFlight += bytes;
  return () => {
    bytesInFlight -= bytes;
  };
}

export const bytesOf = (items: readonly Item[]): number => items.reduce((sum, item) => sum + item.bytes, 0);

/** Takes the batches of a page's last requests from the queue, the most severe first. `overhead` is of one request. */
export function takeLastBatches(queue: Queue, limit: Amount, overhead: number): Item[][] {
  const batches: Item[][] = [];
  let room = (OUR_BYTES - bytesInFlight) * SHARE_OF_ONE_TURN;
  while (batches.length < MAX_REQUESTS) {
    const [worst] = queue.takeWorst({ entries: 1, bytes: room - overhead });
    if (!worst) break;
    const size = Math.min(room - overhead, limit.bytes, batches.length ? LATER_BYTES : FIRST_BYTES);
    // Nothing lesser rides with the first errors, which it could only make too large.
    const minRank = !batches.length && worst.rank >= Rank.error ? Rank.error : Rank.trace;
    const others = queue.takeWorst({ entries: limit.entries - 1, bytes: size - worst.bytes }, minRank);
    const batch = [worst, ...others].sort((a, b) => a.order - b.order);
    batches.push(batch);
    room -= bytesOf(batch) + overhead;
  }
  return batches;
}
