import { warnOfFault, type Guard } from '../base/guard';
import { memoize } from '../base/memoize';
import { isObject } from '../base/objects';
import type { Fields } from '../model/logger';
import { more } from '../model/markers';
import { converts, type Format } from '../model/specifiers';
import { Copier, type CopyRules, type KeyFacts } from './copier';
import { applyFormat, formatOf, hideAfterKeys } from './format-arguments';
import { copyText, DEFAULT_LIMITS, type Limits } from './limits';
import { QuickCopier } from './quick-copy';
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

/** A `Copier` has a rule for each of these. */
const SPECIAL_KEYS = ['__proto__', 'rawHeaders'];

/** Whether the options leave a little plain data as it is. */
const allowsQuickCopy = ({ limits = {}, toJSON, redactor }: SnapshotOptions): boolean =>
  !toJSON &&
  !redactor.isSecretPath &&
  Object.entries(limits).every(([name, limit]) => limit >= DEFAULT_LIMITS[name as keyof Limits]);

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
    const isSecret = redactor.testFor(key.slice(-DEFAULT_LIMITS.string));
    const isLikeOurs = LIKE_OUR_KEY.test(name);
    const isOrdinary = name === key && !isLikeOurs && !isSecret && !SPECIAL_KEYS.includes(key);
    return { name: isLikeOurs ? `$${name}` : name, isSecret, isOrdinary };
  });
  return { limits, redactor, replace, guard, runsGetters: getters, usesOwnForms: toJSON, factsOf };
}

/** Plain data may still have a text form of its own, under a key that is not listed. */
const convertsObject = ({ specifiers }: Format, args: readonly unknown[]): boolean =>
  specifiers.some((specifier) => converts(specifier) && isObject(args[specifier.index ?? 0]));

function merged(copies: readonly unknown[]): Copy {
  let fields: Copy = {};
  for (const added of copies) {
    if (!isObject(added)) continue;
    // A Map or a decimal has no keys to merge, and its form would stand for all the fields.
    const { $type, $value } = added as Copy;
    fields = { ...fields, ...($value === undefined ? added : { [`${$type}`]: added }) };
  }
  return fields;
}

export function createSnapshot(options: SnapshotOptions): Snapshot {
  const { isolate, guard } = options;
  const rules = createRules(options);

  const mayBeQuick = allowsQuickCopy(options);
  const resolve = (source: Fields): unknown =>
    typeof source === 'function' ? guard(source, source as () => unknown) : source;

  function copyQuickly(live: readonly unknown[], fields: readonly unknown[]): CallCopy | undefined {
    const copier = new QuickCopier(rules);
    const args = copier.all(live);
    const copies = args && (fields.length ? copier.all(fields) : fields);
    if (!args || !copies) return undefined;
    const format = formatOf(live, args);
    if (format && convertsObject(format, args)) return undefined;
    hideAfterKeys(args, live, rules.redactor, format);
    if (format) applyFormat(args, live, format, new Copier(rules));
    return { args, fields: merged(copies), bytes: copier.bytes };
  }

  function copyFully(live: readonly unknown[], fields: readonly unknown[]): CallCopy {
    const copier = new Copier(rules);
    function copyArgument(value: unknown): unknown {
      copier.budget.startArgument(live.length + fields.length);
      return copier.value(value);
    }

    const cutCount = live.length - rules.limits.items;
    const args =
      cutCount > 0 ? [...live.slice(0, -cutCount).map(copyArgument), more(cutCount)] : live.map(copyArgument);
    const format = formatOf(live, args);
    hideAfterKeys(args, live, rules.redactor, format);
    if (format) applyFormat(args, live, format, copier);
    return { args, fields: merged(fields.map(copyArgument)), bytes: copier.budget.bytes };
  }

  const snapshot: Snapshot = (live, sources) => {
    const fields = sources.length ? sources.map(resolve) : sources;
    return (mayBeQuick && copyQuickly(live, fields)) || copyFully(live, fields);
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
