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

interface Effect {
  readonly run: () => void;
  readonly dependencies: readonly unknown[];
}

/** One for each hub, which all its components share. */
const endings = /* @__PURE__ */ new WeakMap<Hub, Effect>();

function endingFor(hub: Hub): Effect {
  const ending = endings.get(hub) ?? {
    // A microtask comes after all the effects of one commit.
    run: () => void (undos.get(hub) && Promise.resolve(hub).then(endEarlySites)),
    dependencies: [hub],
  };
  endings.set(hub, ending);
  return ending;
}

export function useEarlySites(hub: Hub): void {
  start(hub);
  const { run, dependencies } = endingFor(hub);
  useEffect(run, dependencies);
}
