import type { Signal } from '@angular/core';
import { GETTER, UNREADABLE } from '#core/base/objects';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the shapes of packages that an app may not have
export type Members = Record<string, any>;

/** One kind of Angular object. It is recognised by its members, so that an app imports no package that it does not use. */
export interface Kind {
  /** An object is of this kind if it has all these members. */
  readonly has: readonly string[];
  /**
   * Returns what to record. It sets `$type`, because a production build renames classes. If the object is a member of
   * a component, `name` is its key there.
   */
  show(value: Members, name?: string): unknown;
}

export function readSignal(signal: Signal<unknown>): unknown {
  try {
    return signal();
  } catch {
    // These throw: a required input that is not set yet, a resource that failed, and a computed that logs itself.
    return UNREADABLE;
  }
}

/** Copies an object, and passes each value through `change`. Runs no getter, and skips Angular's own keys. */
export function mapProperties(object: object, change: (value: unknown, key: string) => unknown): Members {
  const keys = Object.keys(object).filter((key) => !key.startsWith('__ng'));
  const entries = keys.map((key) => {
    const hasGetter = Object.getOwnPropertyDescriptor(object, key)?.get;
    return [key, hasGetter ? GETTER : change((object as Members)[key], key)];
  });
  return Object.fromEntries(entries);
}
