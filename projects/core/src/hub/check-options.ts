import {
  checkCount,
  checkFlag,
  checkFunction,
  checkPattern,
  checkString,
  checkThat,
  listOf,
  shapeOf,
  type Check,
} from '../base/checks';
import { refuse } from '../base/mistake';
import { isObject } from '../base/objects';
import { warnOnce } from '../base/warn-once';
import { checkSpec } from '../levels/spec';
import { checkLevel } from '../model/level';
import type { HubOptions } from './options';

const orFalse =
  (check: Check): Check =>
  (value, name) => {
    if (value === false) return;
    if (typeof value !== 'object' || value === null) refuse(name, value, 'an object or false');
    check(value, name);
  };

const isFormat = (value: unknown): boolean => typeof value === 'function' || value === 'json' || value === 'text';

export const checkOptions: Check = (options, name) => {
  const checks: Record<keyof HubOptions, Check> = {
    level: checkSpec,
    overrides: shapeOf({ env: checkFlag, storage: checkFlag, url: checkFlag }),
    history: shapeOf({ size: checkCount, bytes: checkCount }),
    console: orFalse(
      shapeOf({
        level: checkLevel,
        timestamp: checkFlag,
        colors: checkFlag,
        format: checkThat(isFormat, "'text', 'json' or a function"),
      }),
    ),
    fields: checkThat(isObject, 'an object or a function'),
    redact: orFalse(
      shapeOf({
        keys: listOf(checkPattern),
        paths: listOf(checkString),
        patterns: listOf(checkPattern),
        allow: listOf(checkPattern),
      }),
    ),
    limits: shapeOf({ depth: checkCount, items: checkCount, string: checkCount, total: checkCount }),
    getters: checkFlag,
    toJSON: checkFlag,
    sites: checkLevel,
    stacks: checkLevel,
    decorators: listOf(checkFunction),
    sinks: listOf(checkFunction),
    serializers: listOf(checkFunction),
    onError: checkFunction,
    isolate: checkFunction,
  };
  shapeOf(checks)(options, name);
};

/** A later `redact` replaces the earlier one whole, which could let a secret through unnoticed. */
export function warnOfDroppedRules(earlier: HubOptions['redact'], later: HubOptions['redact']): void {
  if (!earlier || !later) return;
  for (const name of ['keys', 'paths', 'patterns'] as const) {
    // Compared as text, since a module that runs again makes its patterns anew.
    const kept = later[name]?.map(String) ?? [];
    const isDropping = earlier[name]?.some((rule) => !kept.includes(String(rule)));
    if (isDropping) warnOnce(`this redact option drops earlier rules of redact.${name}. Repeat them to keep them.`);
  }
}
