import { inject, Injectable, signal } from '@angular/core';
import type { Threshold } from 'trueline';
import { PREPARED_HUB, undoOnDestroy } from './hub';
import { INJECTOR_HUB } from './injector-hub';

/** Reads and changes the app's levels. */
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

  /** The level of a context. A template, `computed` or `effect` that reads it follows changes. */
  get(context?: string): Threshold {
    this.#changes();
    return this.#appHub.levels.get(context);
  }

  /** Sets a level spec until the app is destroyed. With `save`, sets the user's choice, which survives a reload. */
  set(spec: string, { save }: { save?: boolean } = {}): void {
    if (save) return this.#hub.setLevels(spec, { save });
    const undo = this.#appHub.configure({ level: spec });
    this.#undo?.();
    this.#undo = undo;
  }
}
