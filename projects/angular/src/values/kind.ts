import type { Signal } from '@angular/core';
import { valueOfDescriptor } from '#core/base/objects';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the shapes of packages that an app may not have
export type Members = Record<string, any>;

/** One kind of Angular object. Known by its members, so that an app imports no package that it does not use. */
export interface Kind {
  /** The members that tell it from all else. */
  readonly has: readonly string[];
  /** What matters in it. `$type` names it, since a production build renames classes. `name` is its key in a component. */
  show(value: Members, name?: string): unknown;
}

export function readSignal(signal: Signal<unknown>): unknown {
  try {
    return signal();
  } catch {
    // A required input that is not set yet, a resource that failed, or a computed that logs itself.
    return '[Unreadable]';
  }
}

/** A copy of an object with each value passed through `change`. No getter runs. */
export function mapProperties(object: object, change: (value: unknown, key: string) => unknown): Members {
  const keys = Object.keys(object).filter((key) => !key.startsWith('__ng'));
  const entries = keys.map((key) => {
    const property = Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
    return [key, property.get ? '[Getter]' : change(valueOfDescriptor(object, key, property), key)];
  });
  return Object.fromEntries(entries);
}
