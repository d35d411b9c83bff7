// With the overlay, every entry records its site. But the overlay is installed in an effect, after the first render has
// logged. So in an app that imports `DebugOverlay`, sites are requested early, until the first effects have run.
import { useEffect } from 'react';
import { hub as defaultHub, type Hub } from 'trueline';
import { requestFrom } from '#core/hub/feature-request';

interface EarlySites {
  /** The effect that ends the request, and its dependencies. All components share them, to save memory. */
  readonly effect: () => void;
  readonly dependencies: readonly unknown[];
}

const byHub = /* @__PURE__ */ new WeakMap<Hub, EarlySites>();

let hasOverlay = false;

function startEarlySites(hub: Hub): EarlySites {
  let undo = hasOverlay && globalThis.document ? requestFrom(hub, { sites: 'trace' }) : undefined;
  function effect(): void {
    // A microtask runs after all the effects of this commit.
    if (undo) void Promise.resolve().then(undo);
    undo = undefined;
  }
  const earlySites = { effect, dependencies: [hub] };
  byHub.set(hub, earlySites);
  return earlySites;
}

/** Call it as a pure function around `DebugOverlay`, so that a bundler drops the call together with the component. */
export function withEarlySites<T>(component: T): T {
  hasOverlay = true;
  startEarlySites(defaultHub);
  return component;
}

export function useEarlySites(hub: Hub): void {
  const { effect, dependencies } = byHub.get(hub) ?? startEarlySites(hub);
  useEffect(effect, dependencies);
}
