import { warnOfFault, type Guard } from '../base/guard';
import { memoize } from '../base/memoize';
import { isObject } from '../base/objects';
import type { Fields } from '../model/logger';
import { more } from '../model/markers';
import type { Redactor } from '../redaction/redactor';
import { Copier } from './copier';
import { finishArguments } from './format-arguments';
import { copyText, DEFAULT_LIMITS, type Limits } from './limits';
import { copyQuickly, type Copies } from './quick-copy';
import type { Copy, CopyRules, KeyInfo, Replacer } from './reader';

/** The copies of one call's values. docs/formats.md describes them. */
export interface CallCopy {
  readonly args: unknown[];
  readonly fields: Copy;
  /** The estimated size of the copies. */
  readonly bytes: number;
}

/** Copies a call's arguments, and merges copies of its fields. */
export type Snapshot = (args: readonly unknown[], fields: readonly Fields[]) => CallCopy;

/** The first four are the hub's options of the same names. The hub builds the rest from its other options. */
export interface SnapshotOptions {
  readonly limits?: Limits;
  readonly getters?: boolean;
  readonly toJSON?: boolean;
  readonly isolate?: (work: () => void) => void;
  readonly redactor: Redactor;
  readonly replace?: Replacer;
  readonly guard: Guard;
}

/** Copies use `$type` and `$value` for themselves, so an app's keys with those names get one more `$`. */
const RESERVED_KEY = /^\$+(type|value)$/;

/** Only the full `Copier` handles these keys. */
const SPECIAL_KEYS = ['__proto__', 'rawHeaders'];

/** The quick copier ignores these options. */
const allowsQuickCopy = ({ limits, toJSON, redactor }: SnapshotOptions): boolean =>
  !limits && !toJSON && !redactor.isSecretPath;

function createRules(options: SnapshotOptions): CopyRules {
  const { redactor } = options;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const keyInfo = memoize((key): KeyInfo => {
    const name = copyText(key, limits.string, redactor.scrub);
    const isSecret = redactor.testFor(key.slice(-DEFAULT_LIMITS.string));
    const isReserved = RESERVED_KEY.test(name);
    const isOrdinary = name === key && !isReserved && !isSecret && !SPECIAL_KEYS.includes(key);
    return { name: isReserved ? `$${name}` : name, isSecret, isOrdinary };
  });
  return { ...options, limits, keyInfo };
}

function mergeFields(copies: readonly unknown[]): Copy {
  let fields: Copy = {};
  for (const added of copies) {
    if (!isObject(added)) continue;
    // A Map or a decimal is stored under its type's name. If its `$value` were merged, it would hide the other fields.
    const { $type, $value } = added as Copy;
    fields = { ...fields, ...($value === undefined ? added : { [`${$type}`]: added }) };
  }
  return fields;
}

function copyFully(live: readonly unknown[], fields: readonly unknown[], rules: CopyRules): Copies {
  const copier = new Copier(rules);
  function copyArgument(value: unknown): unknown {
    copier.budget.startArgument(live.length + fields.length);
    return copier.value(value);
  }
  const cutCount = live.length - rules.limits.items;
  const args = cutCount > 0 ? [...live.slice(0, -cutCount).map(copyArgument), more(cutCount)] : live.map(copyArgument);
  finishArguments(args, live, rules, copier);
  return [args, fields.map(copyArgument), copier.budget.bytes];
}

export function createSnapshot(options: SnapshotOptions): Snapshot {
  const { isolate, guard } = options;
  const rules = createRules(options);

  const mayBeQuick = allowsQuickCopy(options);
  const resolve = (source: Fields): unknown =>
    typeof source === 'function' ? guard(source, source as () => unknown) : source;

  const snapshot: Snapshot = (live, sources) => {
    const liveFields = sources.length ? sources.map(resolve) : sources;
    const quickCopies = mayBeQuick && copyQuickly(live, liveFields, rules);
    if (quickCopies) finishArguments(quickCopies[0], live, rules);
    const [args, fields, bytes] = quickCopies || copyFully(live, liveFields, rules);
    return { args, fields: mergeFields(fields), bytes };
  };

  if (!isolate) return snapshot;
  // Reading an observable object makes the caller depend on it, so `isolate` wraps every copy of an object.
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
