// The first `provideLogger` configures the hub itself. Each later one, in a route or a second app, gets a child hub.
import { inject, InjectionToken } from '@angular/core';
import type { Hub } from 'trueline';
import { writerOf, type ChildHub } from '#core/hub/writer';
import { PREPARED_HUB, undoOnDestroy } from './hub';

/** Holds the options of an injector's loggers, and makes those loggers. */
export const INJECTOR_HUB = /* @__PURE__ */ new InjectionToken<Hub | ChildHub>('INJECTOR_HUB', {
  factory: () => inject(PREPARED_HUB),
});

/**
 * Private to Trueline: do not use it, because it may change. `trueline/angular/router` gets its logger through it.
 * @alias
 */
export const ɵINJECTOR_HUB: InjectionToken<Pick<Hub, 'logger'>> = INJECTOR_HUB;

/** Returns `null` in an app's root injector. */
export const injectParentHub = (): Hub | ChildHub | null => inject(INJECTOR_HUB, { skipSelf: true, optional: true });

/** Set on a hub that a `provideLogger` configures. It is registered, because each app may bundle its own copy of us. */
const HAS_OWNER = /* @__PURE__ */ Symbol.for('trueline.hasOwner');

/** Chooses `INJECTOR_HUB` for an injector that has a `provideLogger`. */
export function chooseInjectorHub(): Hub | ChildHub {
  const hub = inject(PREPARED_HUB);
  const parent = injectParentHub();
  if (parent && 'createChild' in parent) return parent.createChild();
  if (HAS_OWNER in hub) return writerOf(hub)?.createChild?.() ?? hub;
  Reflect.defineProperty(hub, HAS_OWNER, { configurable: true });
  undoOnDestroy(() => Reflect.deleteProperty(hub, HAS_OWNER));
  return hub;
}
