// Only a keepalive request outlives its page. All of a page's share 64 KiB, so all sinks share this count.

const QUOTA_BYTES = 64_000;

/** The rest is left for what the app logs as it goes. */
const SHARE_OF_ONE_REQUEST = 0.85;

let bytesInFlight = 0;

/** The most that a keepalive request may carry now. */
export const keepaliveRoom = (): number => (QUOTA_BYTES - bytesInFlight) * SHARE_OF_ONE_REQUEST;

/** Returns the function that gives the room back. */
export function takeKeepaliveRoom(bytes: number): () => void {
  bytesInFlight += bytes;
  return () => {
    bytesInFlight -= bytes;
  };
}
