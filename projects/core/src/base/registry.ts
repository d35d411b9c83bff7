/** Things that were added, in order. One thing can be added twice, and each undo removes its own addition alone. */
export interface Registry<T> {
  /** Returns the function that removes it again. */
  add(item: T): () => void;
  /** Replaced on each change, so it is safe to loop over while it changes. */
  readonly items: readonly T[];
}

/** It starts with what `base` has now. */
export function createRegistry<T>(onChange: () => void, base?: Registry<T>): Registry<T> {
  const first = base?.items ?? [];
  const additions = new Map<symbol, T>();

  function changed(): void {
    registry.items = [...first, ...additions.values()];
    onChange();
  }

  const registry = {
    items: first,
    add(item: T) {
      const ticket = Symbol();
      additions.set(ticket, item);
      changed();
      return () => {
        if (additions.delete(ticket)) changed();
      };
    },
  };
  return registry;
}
