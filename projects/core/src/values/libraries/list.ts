import { angular } from './angular';
import type { Library } from './library';
import { preactSignals } from './preact-signals';
import { react } from './react';
import { storeActions } from './store-actions';
import { tanstackForm } from './tanstack-form';
import { tanstackQuery } from './tanstack-query';
import { validators } from './validators';
import { vue } from './vue';
import { zoneJs } from './zone-js';

/** All are always on. Each recognises its objects by their shape, so none imports its library. */
const LIBRARIES: readonly Library[] = [
  angular,
  preactSignals,
  react,
  storeActions,
  tanstackForm,
  tanstackQuery,
  validators,
  vue,
  zoneJs,
];

export const LIBRARY_RULES = /* @__PURE__ */ LIBRARIES.flatMap((library) => library.rule ?? []);

type Hook = (first: unknown, second: unknown, third: unknown) => unknown;

const either =
  (hook: Hook, next: Hook): Hook =>
  (first, second, third) =>
    hook(first, second, third) || next(first, second, third);

/** Returns a function that calls one hook of each library, until one gives an answer. */
export function askLibraries<Chosen>(hookOf: (library: Library) => Chosen | undefined): Chosen {
  const hooks = LIBRARIES.flatMap((library) => hookOf(library) ?? []) as Hook[];
  return hooks.reduce(either) as Chosen;
}
