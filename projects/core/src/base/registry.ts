/** An ordered list of items. If an item is added twice, each undo removes only its own addition. */
export interface Registry<T> {
  /** Returns the function that removes it again. */
  add(item: T): () => void;
  /** A new array after each change, so a loop over it is safe from changes. */
  readonly items: readonly T[];
}

/** The registry starts with the current items of `base`. */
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
      const key = Symbol();
      additions.set(key, item);
      changed();
      return () => {
        if (additions.delete(key)) changed();
      };
    },
  };
  return registry;
}
