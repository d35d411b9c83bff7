import { attempt } from '../base/attempt';
import { nodeProcess } from '../base/node-process';
import { warnOnce } from '../base/warn-once';
import { parseSpec, type Rule } from './spec';

/**
 * Which sources may override the `level` option without a rebuild. The URL wins over localStorage, and localStorage
 * wins over the environment.
 */
export interface OverrideOptions {
  /** The `LOG` environment variable. Default: `true`. */
  env?: boolean;
  /** The spec that the overlay or `setLevels(spec, { save: true })` saved in localStorage. Default: `true`. */
  storage?: boolean;
  /** `?log=` in the page's URL. Default: `false`, because anyone can send a link. */
  url?: boolean;
}

/** The value is a bare spec that can be typed by hand, so the key carries the format version. */
const KEY = 'trueline.v1.levels';

// A source that this runtime lacks or blocks is no error. Storage is reached through `window`, because Node prints a
// warning when its own `localStorage` is touched.
export const readSaved = (): string => attempt(() => window.localStorage.getItem(KEY)) ?? '';
export const readUrl = (): string => attempt(() => new URLSearchParams(location.search).get('log')) ?? '';
export const readEnv = (): string => attempt(() => nodeProcess()?.env?.['LOG']) ?? '';

export const writeSaved = (spec: string): void =>
  attempt(() => (spec ? window.localStorage.setItem(KEY, spec) : window.localStorage.removeItem(KEY)));

/** Like `parseSpec`, but only warns of a mistake, because an override must not stop the app. */
export function parseOverride(source: string, spec: string): Rule[] {
  try {
    return parseSpec(spec);
  } catch (error) {
    const problem = (error as Error).message.replace('trueline: ', '');
    warnOnce(`${problem} Ignoring ${source}.`);
    return [];
  }
}
