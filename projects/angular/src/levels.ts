import { inject, Injectable, signal } from '@angular/core';
import type { Threshold } from 'trueline';
import { PREPARED_HUB, undoOnDestroy } from './hub';
import { INJECTOR_HUB } from './injector-hub';

/** A service that reads and changes the app's levels. */
@Injectable({ providedIn: 'root' })
export class LogLevels {
  readonly #hub = inject(PREPARED_HUB);
  readonly #appHub = inject(INJECTOR_HUB);
  readonly #changes = signal(0);
  #undo?: () => void;

  constructor() {
    undoOnDestroy(this.#hub.levels.subscribe(() => this.#changes.update((count) => count + 1)));
    undoOnDestroy(() => this.#undo?.());
  }

  /**
   * Returns the level of a context. A template, `computed` or `effect` that calls it runs again when the levels change.
   */
  get(context?: string): Threshold {
    this.#changes();
    return this.#appHub.levels.get(context);
  }

  /**
   * Sets a level spec, such as `warn,Cart:debug`, until the app is destroyed. With `save`, it is stored as the user's
   * choice, and survives a reload.
   */
  set(spec: string, { save }: { save?: boolean } = {}): void {
    if (save) return this.#hub.setLevels(spec, { save });
    const undo = this.#appHub.configure({ level: spec });
    this.#undo?.();
    this.#undo = undo;
  }
}
