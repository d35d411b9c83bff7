import { useEffect, useInsertionEffect, useMemo } from 'react';
import { hub as defaultHub, type Hub } from 'trueline';
import { installOverlay, type Overlay, type OverlayOptions } from 'trueline/overlay';
import { onMounted, onPlaced, onRendered } from './crash-rescue';
import { endEarlySites, expectingOverlay, useEarlySites } from './early-sites';
import { useHub } from './scope';

function isProduction(): boolean {
  try {
    return process.env.NODE_ENV === 'production';
  } catch {
    return true;
  }
}

function createInstaller(): (options: OverlayOptions) => null {
  const DebugOverlay = ({ hub: own, launcher, hotkey, reveal, persist, prompt }: OverlayOptions): null => {
    const inherited = useHub();
    const hub = own ?? inherited;
    useEarlySites(hub);
    // By value, so that an inline object does not install it anew on each render.
    const bytes = typeof persist === 'object' ? persist.bytes : persist;
    const options = useMemo(
      () => ({ hub, launcher, hotkey, reveal, prompt, persist }),
      [hub, launcher, hotkey, reveal, bytes, prompt],
    );
    onRendered(options);
    // Only this kind of effect is always undone before React reports a crash.
    useInsertionEffect(() => onMounted(options), [options]);
    useEffect(() => {
      const overlay = installOverlay(options);
      endEarlySites(options.hub);
      return overlay.destroy;
    }, [options]);
    return null;
  };

  // When an earlier sibling throws, React 19 never renders this one. It has asked whether it is a class, though, and so
  // we know that the app wants it. Its props we do not know, so in production it keeps out of sight.
  const get = (): void => onPlaced({ hub: defaultHub, reveal: isProduction() ? 'on-request' : 'always' });
  return expectingOverlay(Object.defineProperty(DebugOverlay, 'prototype', { get }));
}

/** Installs the overlay while it is mounted, and after a crash. It renders nothing, so it is safe on the server. */
export const DebugOverlay: (options: OverlayOptions) => null = /* @__PURE__ */ createInstaller();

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
