/** Runs `work` outside zone.js, so that the tasks which it schedules start no change detection. */
export function outsideZone<T>(work: () => T): T {
  const root = (globalThis as { Zone?: { root?: { run(work: () => T): T } } }).Zone?.root;
  return root ? root.run(work) : work();
}
