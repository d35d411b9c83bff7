import { useEffect } from 'react';
import { hub as defaultHub, type Hub } from 'trueline';

// The overlay has every entry record its site, but is installed in an effect: after the first render, and after the
// effects of what comes before it. So in an app that has the overlay, sites are on until those effects have run.

let hasOverlay = false;

/** For each hub: what ends its early sites, or nothing once they have ended. */
const undos = /* @__PURE__ */ new WeakMap<Hub, (() => void) | undefined>();

function start(hub: Hub): void {
  if (!hasOverlay || undos.has(hub) || !globalThis.document) return;
  undos.set(hub, hub.options.sites ? undefined : hub.configure({ sites: 'trace' }));
}

export function endEarlySites(hub: Hub): void {
  undos.get(hub)?.();
  if (undos.has(hub)) undos.set(hub, undefined);
}

/** Call where a bundler keeps the call only if the overlay is used. */
export function expectingOverlay<T>(component: T): T {
  hasOverlay = true;
  start(defaultHub);
  return component;
}

export function useEarlySites(hub: Hub): void {
  start(hub);
  useEffect(() => {
    // A microtask comes after all the effects of one commit.
    if (undos.get(hub)) void Promise.resolve(hub).then(endEarlySites);
  }, [hub]);
}
