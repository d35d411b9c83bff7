import { warnOfFault, type Guard } from '../base/guard';
import { memoize } from '../base/memoize';
import { isObject } from '../base/objects';
import type { Fields } from '../model/logger';
import { more } from '../model/markers';
import { Copier, type CopyRules, type KeyFacts } from './copier';
import { applyFormat, hideAfterKeys } from './format-arguments';
import { copyText, DEFAULT_LIMITS, type Limits } from './limits';
import type { Copy } from './reader';
import type { Redactor } from './redactor';
import type { Replacer } from './serializers';

/** The copies of one call's values. docs/values.md describes them. */
export interface CallCopy {
  readonly args: unknown[];
  readonly fields: Copy;
  /** Their estimated size. */
  readonly bytes: number;
}

/** Copies a call's arguments, and merges copies of its fields. */
export type Snapshot = (args: readonly unknown[], fields: readonly Fields[]) => CallCopy;

/** The hub's options of the same names, and what it has made of the others. */
export interface SnapshotOptions {
  readonly limits?: Limits;
  readonly getters?: boolean;
  readonly toJSON?: boolean;
  readonly isolate?: (work: () => void) => void;
  readonly redactor: Redactor;
  readonly replace?: Replacer;
  readonly guard: Guard;
}

/** `$type` and `$value` mark our own forms, so an app's keys of that look gain a `$`. */
const LIKE_OUR_KEY = /^\$+(type|value)$/;

function createRules({
  limits: given,
  getters = false,
  toJSON = true,
  redactor,
  replace,
  guard,
}: SnapshotOptions): CopyRules {
  const limits = { ...DEFAULT_LIMITS, ...given };
  const factsOf = memoize((key): KeyFacts => {
    const name = copyText(key, limits.string, redactor.scrub);
    return {
      name: LIKE_OUR_KEY.test(name) ? `$${name}` : name,
      isSecret: redactor.testFor(key.slice(-DEFAULT_LIMITS.string)),
    };
  });
  return { limits, redactor, replace, guard, runsGetters: getters, usesOwnForms: toJSON, factsOf };
}

export function createSnapshot(options: SnapshotOptions): Snapshot {
  const { isolate, guard } = options;
  const rules = createRules(options);

  const snapshot: Snapshot = (live, sources) => {
    const copier = new Copier(rules);
    function copyArgument(value: unknown): unknown {
      copier.budget.startArgument(live.length + sources.length);
      return copier.value(value);
    }

    const cutCount = live.length - rules.limits.items;
    const args =
      cutCount > 0 ? [...live.slice(0, -cutCount).map(copyArgument), more(cutCount)] : live.map(copyArgument);
    applyFormat(args, live, copier);
    hideAfterKeys(args, rules.redactor);

    let fields: Copy = {};
    for (const source of sources) {
      const added = copyArgument(typeof source === 'function' ? guard(source, source as () => unknown) : source);
      if (isObject(added)) fields = { ...fields, ...added };
    }
    return { args, fields, bytes: copier.budget.bytes };
  };

  if (!isolate) return snapshot;
  // Merely reading an observable object makes the caller depend on it.
  return (live, sources) => {
    if (!sources.length && !live.some(isObject)) return snapshot(live, sources);
    let copy: CallCopy | undefined;
    try {
      isolate(() => {
        copy = snapshot(live, sources);
      });
    } catch (error) {
      warnOfFault(error);
    }
    return copy ?? snapshot(live, sources);
  };
}
