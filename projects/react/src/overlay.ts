import { useEffect, useImperativeHandle, useMemo } from 'react';
import type { Hub } from 'trueline';
import { installOverlay, type Overlay, type OverlayOptions } from 'trueline/overlay';
import { endRescue, stopWatching, watchForCrash } from './crash-rescue';
import { useEarlySites, withEarlySites } from './early-sites';
import { useHub } from './scope';

function OverlayInstaller({ hub: own, launcher, hotkey, reveal, persist, prompt, about }: OverlayOptions): null {
  const inherited = useHub();
  const hub = own ?? inherited;
  useEarlySites(hub);
  // `persist` is compared by value, so that an inline object does not reinstall the overlay on each render.
  const bytes = typeof persist === 'object' ? persist.bytes : persist;
  const options = useMemo(() => {
    const options = { hub, launcher, hotkey, reveal, persist, prompt, about };
    // This cannot wait for an effect: if the first render crashes, no effect runs.
    watchForCrash(options);
    return options;
  }, [hub, launcher, hotkey, reveal, bytes, prompt]);

  // React sets and clears this ref with the layout effects. `useLayoutEffect` itself warns on a React 18 server.
  const onScreen = (isOnScreen: unknown): void => (isOnScreen ? endRescue(hub) : watchForCrash(options));
  // The overlay reads `about` only for a report, so a new value needs no new overlay.
  useImperativeHandle(onScreen, () => Object.assign(options, { about }));

  useEffect(() => {
    const overlay = installOverlay(options);
    return () => {
      stopWatching(hub);
      overlay.destroy();
    };
  }, [options]);
  return null;
}

/**
 * Installs only the overlay, without the captures that `installDebugTools` adds. The overlay stays while this component
 * is mounted, and after a crash. Put it before the app's other components. It renders nothing, so it is safe on a
 * server.
 *
 * @example
 * ```tsx
 * import { DebugOverlay } from 'trueline/react';
 *
 * const app = (
 *   <>
 *     <DebugOverlay persist />
 *     <main />
 *   </>
 * );
 * ```
 */
export const DebugOverlay: (options: OverlayOptions) => null = /* @__PURE__ */ withEarlySites(OverlayInstaller);

/**
 * Returns `open`, `close` and `toggle`, for a button of your own. If the app has no overlay, it installs one that has
 * no launcher. It does not start the debug tools.
 */
export function useOverlay(): Omit<Overlay, 'destroy'> {
  const hub = useHub();
  const { controls, release } = useMemo(() => installOnUse(hub), [hub]);
  useEffect(() => release, [release]);
  return controls;
}

function installOnUse(hub: Hub): { controls: Omit<Overlay, 'destroy'>; release(): void } {
  let overlay: Overlay | undefined;
  const control = (action: keyof Overlay) => (): void => {
    overlay ??= installOverlay({ hub, launcher: false });
    overlay[action]();
  };
  return {
    controls: { open: control('open'), close: control('close'), toggle: control('toggle') },
    release() {
      overlay?.destroy();
      overlay = undefined;
    },
  };
}
