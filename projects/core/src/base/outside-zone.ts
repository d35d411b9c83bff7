interface Zone {
  run<T>(work: () => T): T;
}

/** The zone that the outermost running `outsideZone` has left. */
let callerZone: Zone | undefined;

/** Runs `work` outside zone.js, so that the tasks which it schedules start no change detection. */
export function outsideZone<T>(work: () => T): T {
  const zones = (globalThis as { Zone?: { root?: Zone; current?: Zone } }).Zone;
  if (!zones?.root) return work();
  const before = callerZone;
  callerZone ??= zones.current;
  try {
    return zones.root.run(work);
  } finally {
    callerZone = before;
  }
}

/** Undoes `outsideZone` for `work`. OpenTelemetry keeps the active trace in the caller's zone. */
export const inCallerZone = <T>(work: () => T): T => (callerZone ? callerZone.run(work) : work());
