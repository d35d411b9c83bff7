import type { Check } from '../base/checks';
import { refuse } from '../base/mistake';
import { toText } from '../base/objects';

/** The severity of an entry. */
export type Level = 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal';

/** The lowest level that passes a filter. With `silent`, nothing passes. */
export type Threshold = Level | 'silent';

/** The levels that an entry can have, the least severe first. */
export const ENTRY_LEVELS: readonly Level[] = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'];

/** Each threshold's rank, for comparing. */
export const Rank = { trace: 0, debug: 1, info: 2, warn: 3, error: 4, fatal: 5, silent: 6 } as const;

/** The levels in order: `trace`, `debug`, `info`, `warn`, `error`, `fatal` and `silent`. */
export const LEVELS = /* @__PURE__ */ Object.keys(Rank) as readonly Threshold[];

const ALIASES = /* @__PURE__ */ new Map([
  ['warning', 'warn'],
  ['off', 'silent'],
  ['none', 'silent'],
]);

/** Parses a level's name in any case. Also accepts `warning`, `off` and `none`. */
export function parseLevel(name: unknown): Threshold | undefined {
  const spelled = toText(name).trim().toLowerCase();
  const meant = ALIASES.get(spelled) ?? spelled;
  return LEVELS.find((level) => level === meant);
}

/** The rank of a name that `parseLevel` accepts. Any other name gives `NaN`, which fails every comparison. */
export function rankOf(name: unknown): number {
  const level = parseLevel(name);
  return level ? Rank[level] : NaN;
}

export const checkLevel: Check = (value, name) => {
  if (!parseLevel(value)) refuse(name, value, `one of ${LEVELS.join(', ')}`);
};
