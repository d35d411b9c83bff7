import { angular } from './angular';
import type { Library } from './library';
import { ngxs } from './ngxs';
import { preactSignals } from './preact-signals';
import { react } from './react';
import { reactHookForm } from './react-hook-form';
import { tanstackForm } from './tanstack-form';
import { validators } from './validators';
import { vue } from './vue';
import { zoneJs } from './zone-js';

/** All are always on. Each recognises its objects by their shape, so none imports its library. */
export const LIBRARIES: readonly Library[] = [
  angular,
  ngxs,
  preactSignals,
  react,
  reactHookForm,
  tanstackForm,
  validators,
  vue,
  zoneJs,
];
