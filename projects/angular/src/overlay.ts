import { inject, Injectable } from '@angular/core';
import { installOverlay, type Overlay, type OverlayOptions } from 'trueline/overlay';
import { INSTALLED } from '#overlay/installed';
import { DEBUG_TOOLS } from './debug-tools';
import { isServer, PREPARED_HUB, undoOnDestroy } from './hub';
import { withSetup, type LoggerFeature } from './provide-logger';

/** Installs only the overlay, without the captures that `withDebugTools` adds. On a server it does nothing. */
export const withOverlay = (options?: Omit<OverlayOptions, 'hub'>): LoggerFeature =>
  withSetup((hub) => (isServer() ? undefined : installOverlay({ ...options, hub }).destroy));

/**
 * A service that controls the overlay, for a button of your own. If the app has neither `withOverlay` nor
 * `withDebugTools`, it installs an overlay that has no launcher.
 */
@Injectable({ providedIn: 'root' })
export class LogOverlay {
  readonly #hub = isServer() ? undefined : inject(PREPARED_HUB);
  readonly #tools = inject(DEBUG_TOOLS, { optional: true });
  #overlay?: Overlay;

  constructor() {
    undoOnDestroy(() => this.#overlay?.destroy());
  }

  /** Opens the panel. With `withDebugTools({ production: 'on-request' })`, it starts the tools first. */
  open(): void {
    this.#tools?.open();
    this.#control('open');
  }

  /** Closes the panel. */
  close(): void {
    this.#control('close');
  }

  /** Opens the panel if it is closed, and closes it otherwise. */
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
