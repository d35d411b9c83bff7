// localStorage and sessionStorage, where full or blocked is no error.
import { attempt } from '#core/base/attempt';

type Area = 'localStorage' | 'sessionStorage';

export const read = (key: string, area: Area = 'localStorage'): string | undefined =>
  attempt(() => globalThis[area].getItem(key)) ?? undefined;

/** Returns whether it fitted. */
export function write(key: string, text: string, area: Area = 'localStorage'): boolean {
  return attempt(() => globalThis[area].setItem(key, text) ?? true) ?? false;
}

export const remove = (key: string, area: Area = 'localStorage'): void =>
  attempt(() => globalThis[area].removeItem(key));

/** What follows `prefix` in each key that starts with it, in order. */
export const endingsOf = (prefix: string): string[] =>
  (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(prefix))
    .map((key) => key.slice(prefix.length))
    .sort();
