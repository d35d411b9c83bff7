import { useEffect, useMemo } from 'react';
import type { Hub } from 'trueline';
import { installOverlay, type Overlay, type OverlayOptions } from 'trueline/overlay';
import { endEarlySites, expectingOverlay, useEarlySites } from './early-sites';
import { useHub } from './scope';

function OverlayInstaller({ hub: own, launcher, hotkey, persist, prompt }: OverlayOptions): null {
  const inherited = useHub();
  const hub = own ?? inherited;
  useEarlySites(hub);
  // By value, so that an inline object does not install it anew on each render.
  const bytes = typeof persist === 'object' ? persist.bytes : persist;
  useEffect(() => {
    const overlay = installOverlay({
      hub,
      launcher,
      hotkey,
      prompt,
      persist: typeof bytes === 'number' ? { bytes } : bytes,
    });
    endEarlySites(hub);
    return overlay.destroy;
  }, [hub, launcher, hotkey, bytes, prompt]);
  return null;
}

/** Installs the overlay while it is mounted. It renders nothing, so it is safe on the server. */
export const DebugOverlay: (options: OverlayOptions) => null = /* @__PURE__ */ expectingOverlay(OverlayInstaller);

/** Controls the overlay from the app's own button. With no `DebugOverlay`, it installs one that has no launcher. */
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
