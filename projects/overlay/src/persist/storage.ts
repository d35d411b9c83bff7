// Access to localStorage and sessionStorage that does not throw when they are full or blocked.
import { attempt } from '#core/base/attempt';

type Area = 'localStorage' | 'sessionStorage';

export const read = (key: string, area: Area = 'localStorage'): string | undefined =>
  attempt(() => globalThis[area].getItem(key)) ?? undefined;

/** Returns whether the write succeeded. */
export function write(key: string, text: string, area: Area = 'localStorage'): boolean {
  return attempt(() => globalThis[area].setItem(key, text) ?? true) ?? false;
}

export const remove = (key: string, area: Area = 'localStorage'): void =>
  attempt(() => globalThis[area].removeItem(key));

/** Returns the rest of each key that starts with `prefix`, sorted. */
export const keysAfter = (prefix: string): string[] =>
  (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(prefix))
    .map((key) => key.slice(prefix.length))
    .sort();
