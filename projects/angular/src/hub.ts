import { DestroyRef, inject, InjectionToken, PLATFORM_ID, untracked } from '@angular/core';
import { hub as defaultHub, outsideZone, type Hub } from 'trueline';
import { requestFrom } from '#core/hub/feature-request';
import { writerOf } from '#core/hub/writer';
import { serializeAngular } from './values/serializer';

/** See `build-constants.d.ts` in the core, which ng-packagr does not read. */
declare const TRUELINE_HISTORY: boolean | undefined;

export const isServer = (): boolean => inject(PLATFORM_ID) === 'server';

/**
 * The token for the app's hub. In a browser that is the default hub, and on a server each request has its own. Provide
 * this token to use another hub.
 */
export const LOG_HUB = /* @__PURE__ */ new InjectionToken<Hub>('LOG_HUB', {
  factory: () => (isServer() ? (writerOf(defaultHub)?.branch() ?? defaultHub) : defaultHub),
});

/** Runs `undo` when the current injector is destroyed. */
export function undoOnDestroy(undo: (() => void) | void): void {
  if (undo) inject(DestroyRef).onDestroy(undo);
}

/** `LOG_HUB`, once it can read Angular's objects and stays out of change detection. */
export const PREPARED_HUB = /* @__PURE__ */ new InjectionToken<Hub>('PREPARED_HUB', {
  factory() {
    const hub = inject(LOG_HUB);
    undoOnDestroy(requestFrom(hub, { isolate: (work) => outsideZone(() => untracked(work)) }));
    if (typeof TRUELINE_HISTORY === 'undefined' || TRUELINE_HISTORY) undoOnDestroy(hub.addSerializer(serializeAngular));
    return hub;
  },
});
