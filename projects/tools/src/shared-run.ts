// Several apps on a page may each install the tools. They share one run, or every event would be recorded twice.
import type { Launch } from './contract';

/** Starts the tools until the launch's signal aborts. Returns the function that opens the panel. */
type Run = (launch: Launch, stop: () => void) => () => void;

interface SharedRun {
  /** The installations that use it. */
  readonly launches: Set<Launch>;
  /** A tester may stop the tools and start them again, so each run has a signal of its own. */
  readonly running: AbortController;
  readonly open: () => void;
}

/** The run is kept on the hub, so that other copies of the package find it. */
const SHARED_RUN = /* @__PURE__ */ Symbol.for('trueline.toolsRun.1');

function startRun(first: Launch, run: Run): SharedRun {
  const { hub } = first;
  const launches = new Set<Launch>();
  const running = new AbortController();
  const stop = (): void => running.abort();
  const onStop = (): void => launches.forEach((launch) => launch.onStop());
  try {
    const open = run({ ...first, signal: running.signal, onStop }, stop);
    const shared = { launches, running, open };
    Reflect.defineProperty(hub, SHARED_RUN, { value: shared, configurable: true });
    running.signal.addEventListener('abort', () => Reflect.deleteProperty(hub, SHARED_RUN));
    return shared;
  } catch (error) {
    stop();
    throw error;
  }
}

/** Runs the tools once for a hub, with the first installation's options, until the last one is removed. */
export function shareRun(launch: Launch, run: Run): () => void {
  const { launches, running, open }: SharedRun = Reflect.get(launch.hub, SHARED_RUN) ?? startRun(launch, run);
  launches.add(launch);

  function leave(): void {
    launches.delete(launch);
    if (launches.size === 0) running.abort();
  }
  launch.signal.addEventListener('abort', leave, { signal: running.signal });
  return open;
}
