/** A longer timer would overflow and fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** A timer that does not hold a Node process open. */
export function startTimer(run: () => void, delay: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(run, Math.min(delay, MAX_TIMER_MS));
  (timer as { unref?(): void }).unref?.();
  return timer;
}
