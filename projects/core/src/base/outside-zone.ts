/** Runs `work` where zone.js does not watch, so what it schedules starts no change detection. */
export function outsideZone<T>(work: () => T): T {
  const root = (globalThis as { Zone?: { root?: { run(work: () => T): T } } }).Zone?.root;
  return root ? root.run(work) : work();
}
