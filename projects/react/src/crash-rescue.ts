// A crash unmounts `DebugOverlay`, or keeps it from ever mounting, just when it is needed. So while one is on its way
// in or out, we watch for an error, and then install the overlay outside React.
import { at, type Hub } from 'trueline';
import { installOverlay, type Overlay, type OverlayOptions } from 'trueline/overlay';
import { writerOf } from '#core/hub/writer';

export type Wanted = OverlayOptions & { readonly hub: Hub };

/** A hub whose `DebugOverlay` is on its way in or out, or has crashed. */
interface Standby {
  /** Whether a logged error counts as a crash, as an uncaught one always does. */
  heedsEntries: boolean;
  hasCrashed?: boolean;
  /** Also removes the overlay that a crash has left. */
  end(): void;
}

const standbys = /* @__PURE__ */ new Map<Hub, Standby>();
/** The hubs of the `DebugOverlay`s that are mounted, once for each. */
const mounted: Hub[] = [];
let guess: Standby | undefined;

function standBy(wanted: Wanted): Standby | undefined {
  const { hub } = wanted;
  if (!globalThis.document || mounted.includes(hub) || standbys.get(hub)?.hasCrashed) return undefined;
  standbys.get(hub)?.end();
  const writer = writerOf(hub);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let overlay: Overlay | undefined;
  let uncaught: ErrorEvent | undefined;
  const logged: unknown[] = [];

  function install(): void {
    stopWatching?.();
    const error: unknown = uncaught?.error ?? uncaught?.message;
    // `useCapture(captureErrors)` has gone with the app.
    if (uncaught && !logged.includes(error)) writer?.quietLogger('runtime').error('Uncaught', error, at(error));
    overlay = installOverlay(wanted);
  }

  function rescue(event?: ErrorEvent): void {
    uncaught = event ?? uncaught;
    standby.hasCrashed = true;
    // Not now: React may be in the middle of its work, and may yet mount the component.
    timer ??= setTimeout(install);
  }

  // A boundary above takes the overlay too, and then the window hears nothing.
  const stopWatching = writer?.watch(({ level }, args) => {
    if (level !== 'error' && level !== 'fatal') return;
    logged.push(...args);
    if (standby.heedsEntries) rescue();
  });

  const standby: Standby = {
    heedsEntries: true,
    end() {
      stopWatching?.();
      removeEventListener('error', rescue);
      clearTimeout(timer);
      overlay?.destroy();
      if (standbys.get(hub) === standby) standbys.delete(hub);
    },
  };
  addEventListener('error', rescue);
  standbys.set(hub, standby);
  return standby;
}

/** The component is in the tree, but has not been given its props. `wanted` stands for them until it is. */
export function onPlaced(wanted: Wanted): void {
  if (!mounted.length && !standbys.size) guess = standBy(wanted);
}

export function onRendered(wanted: Wanted): void {
  guess?.end();
  standBy(wanted);
}

/** Returns what to call as the component unmounts. React reports a crash later in that same task. */
export function onMounted(wanted: Wanted): () => void {
  const { hub } = wanted;
  mounted.push(hub);
  standbys.get(hub)?.end();
  return () => {
    mounted.splice(mounted.indexOf(hub), 1);
    const standby = standBy(wanted);
    if (!standby) return;
    // Two hops, since our root handler gives an app's own boundary one.
    void Promise.resolve()
      .then()
      .then(() => {
        standby.heedsEntries = false;
      });
    setTimeout(() => standby.hasCrashed || standby.end());
  };
}
