// The only part of the tools that every visitor downloads.
import { hub as defaultHub } from 'trueline';
import { attempt } from '#core/base/attempt';
import { REQUEST } from '#core/hub/feature-request';
import { watchForRequest } from '#overlay/request';
import { REQUESTED, type EarlyError, type StartTools } from './contract';
import type { DebugTools, DebugToolsOptions } from './options';

/** The longest that `ready` waits for the chunk. */
const MAX_WAIT_MS = 2000;

const MODES = ['off', 'on-request', 'on'];

export function loadTools(
  options: DebugToolsOptions,
  isDevelopment: boolean,
  load: () => Promise<{ startTools: StartTools }>,
): DebugTools {
  const { production = 'off', hub = defaultHub } = options;
  if (!MODES.includes(production)) throw TypeError(`trueline: bad production "${production}". Use one of ${MODES}.`);
  const modeInPage = isDevelopment ? 'on' : production;
  const mode = globalThis.document ? modeInPage : 'off';
  const isOnRequest = mode === 'on-request';
  const installation = new AbortController();
  const { signal } = installation;
  /** Resolves to the function that opens the panel. */
  let started: Promise<(() => void) | void> | undefined;

  function onStop(): void {
    started = undefined;
  }

  /** Loads the chunk, and keeps the errors that are thrown or printed in the meantime. */
  async function loadAndStart(): Promise<(() => void) | void> {
    const earlyErrors: EarlyError[] = [];
    let keep = (error: EarlyError): unknown => earlyErrors.push(error);
    const print = console.error;
    const keepAndPrint = (...args: unknown[]): void => {
      keep(args);
      print(...args);
    };
    try {
      addEventListener('error', keep);
      addEventListener('unhandledrejection', keep);
      // Frameworks print what they catch, and the window never hears of it.
      Reflect.set(console, 'error', keepAndPrint);
      const { startTools } = await load().finally(() => {
        removeEventListener('error', keep);
        removeEventListener('unhandledrejection', keep);
        if (console.error === keepAndPrint) console.error = print;
        // The wrapper stays for good if another script has wrapped it in turn.
        keep = () => {};
      });
      return startTools({ hub, options, earlyErrors, signal, isOnRequest, onStop });
    } catch (error) {
      onStop();
      console.warn('trueline: the debug tools failed to start.', error);
    }
  }

  function start(): void {
    if (mode === 'off' || started || signal.aborted) return;
    if (isOnRequest) attempt(() => sessionStorage.setItem(REQUESTED, 'on'));
    started = loadAndStart();
    // Unless this is a lean build, the history gets what the app logs while the chunk loads.
    void started.then(Reflect.get(hub, REQUEST)?.({ recordLevel: 'debug', sites: 'trace' }));
  }

  if (!isOnRequest || attempt(() => sessionStorage.getItem(REQUESTED))) start();
  if (isOnRequest) watchForRequest(start, signal);

  return {
    ready: new Promise((resolve) => {
      if (!started) return resolve();
      setTimeout(resolve, MAX_WAIT_MS);
      void started.then(() => resolve());
    }),
    open() {
      start();
      void started?.then((open) => open?.());
    },
    destroy: () => installation.abort(),
  };
}
