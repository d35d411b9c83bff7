import { inject, Injectable } from '@angular/core';
import { installOverlay, type Overlay, type OverlayOptions } from 'trueline/overlay';
import { INSTALLED } from '#overlay/installed';
import { DEBUG_TOOLS } from './debug-tools';
import { isServer, PREPARED_HUB, undoOnDestroy } from './hub';
import { withSetup, type LoggerFeature } from './provide-logger';

/** Installs the overlay. On a server it does nothing. */
export const withOverlay = (options?: Omit<OverlayOptions, 'hub'>): LoggerFeature =>
  withSetup((hub) => (isServer() ? undefined : installOverlay({ ...options, hub }).destroy));

/** Controls the overlay from the app's own button. With no `withOverlay` or `withDebugTools`, it installs one that has no launcher. */
@Injectable({ providedIn: 'root' })
export class LogOverlay {
  readonly #hub = isServer() ? undefined : inject(PREPARED_HUB);
  readonly #tools = inject(DEBUG_TOOLS, { optional: true });
  #overlay?: Overlay;

  constructor() {
    undoOnDestroy(() => this.#overlay?.destroy());
  }

  /** With `withDebugTools({ production: 'on-request' })`, this also starts the tools. */
  open(): void {
    this.#tools?.open();
    this.#control('open');
  }

  close(): void {
    this.#control('close');
  }

  toggle(): void {
    if (this.#tools && !this.#isInstalled()) this.#tools.open();
    else this.#control('toggle');
  }

  #isInstalled(): boolean {
    return !!this.#hub && INSTALLED in this.#hub;
  }

  #control(action: 'open' | 'close' | 'toggle'): void {
    if (!this.#hub || (this.#tools && !this.#isInstalled())) return;
    const overlay = this.#overlay ?? installOverlay({ hub: this.#hub, launcher: false });
    overlay[action]();
    // The tools own their overlay, and a handle that is kept would outlast their Stop.
    if (this.#tools) overlay.destroy();
    else this.#overlay = overlay;
  }
}
