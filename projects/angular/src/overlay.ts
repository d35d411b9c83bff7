import { inject, Injectable } from '@angular/core';
import { installOverlay, type Overlay, type OverlayOptions } from 'trueline/overlay';
import { isServer, PREPARED_HUB, undoOnDestroy } from './hub';
import { withSetup, type LoggerFeature } from './provide-logger';

/** Installs the overlay. On a server it does nothing. */
export const withOverlay = (options?: Omit<OverlayOptions, 'hub'>): LoggerFeature =>
  withSetup((hub) => (isServer() ? undefined : installOverlay({ ...options, hub }).destroy));

/** Controls the overlay from the app's own button. With no `withOverlay()`, it installs one that has no launcher. */
@Injectable({ providedIn: 'root' })
export class LogOverlay {
  readonly #hub = isServer() ? undefined : inject(PREPARED_HUB);
  #overlay?: Overlay;

  constructor() {
    undoOnDestroy(() => this.#overlay?.destroy());
  }

  open(): void {
    this.#installed()?.open();
  }

  close(): void {
    this.#installed()?.close();
  }

  toggle(): void {
    this.#installed()?.toggle();
  }

  #installed(): Overlay | undefined {
    if (this.#hub) this.#overlay ??= installOverlay({ hub: this.#hub, launcher: false });
    return this.#overlay;
  }
}
