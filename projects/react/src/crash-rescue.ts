// A crash unmounts `DebugOverlay`, or keeps it from mounting, just when it is needed. So from its render until it is on
// screen, and from leaving the screen until its effects are cleaned up, a crash installs the overlay outside React.
// A crash is what the window, our boundary or our root handlers report.
import { at, claimError, type Hub } from 'trueline';
import { installOverlay, type Overlay, type OverlayOptions } from 'trueline/overlay';
import { isReactReplay } from '#core/capture/errors/react-replay';
import { writerOf } from '#core/hub/writer';
import { crashListeners } from './crashes';

/** For each hub that waits for a crash, the function that stops the wait. */
const watches = /* @__PURE__ */ new WeakMap<Hub, () => void>();

/** The overlays that crashes have left. */
const rescued = /* @__PURE__ */ new WeakMap<Hub, Overlay>();

export const stopWatching = (hub: Hub): void => watches.get(hub)?.();

export function watchForCrash(options: OverlayOptions & { readonly hub: Hub }): void {
  const { hub } = options;
  if (!globalThis.document || rescued.has(hub)) return;
  stopWatching(hub);

  function rescue(): void {
    stopWatching(hub);
    rescued.set(hub, installOverlay(options));
  }

  function onUncaught(event: ErrorEvent): void {
    if (isReactReplay()) return;
    const error: unknown = event.error ?? event.message;
    // `useCapture(captureErrors)` may not have started.
    if (claimError(hub, error)) writerOf(hub)?.quietLogger('runtime').error('Uncaught', error, at(error));
    rescue();
  }

  crashListeners.add(rescue);
  addEventListener('error', onUncaught);
  watches.set(hub, () => {
    crashListeners.delete(rescue);
    removeEventListener('error', onUncaught);
  });
}

/** Call when a `DebugOverlay` is on screen. It takes the place of an overlay that a crash has left. */
export function endRescue(hub: Hub): void {
  stopWatching(hub);
  rescued.get(hub)?.destroy();
  rescued.delete(hub);
}
