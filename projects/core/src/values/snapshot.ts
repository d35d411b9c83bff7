import type { Guard } from '../base/guard';
import { memoize } from '../base/memoize';
import { isObject } from '../base/objects';
import type { Fields } from '../model/logger';
import { parseFormat } from '../model/specifiers';
import { Copier, type CopyRules, type KeyFacts } from './copier';
import { copyText, DEFAULT_LIMITS, type Limits } from './limits';
import type { Copy } from './reader';
import { REDACTED } from './redact';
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

export interface SnapshotOptions {
  readonly limits?: Limits;
  readonly redactor: Redactor;
  readonly replace?: Replacer;
  readonly getters?: boolean;
  readonly guard: Guard;
}

/** `$type` and `$value` mark our own forms, so an app's keys of that look gain a `$`. */
const LIKE_OUR_KEY = /^\$+(type|value)$/;

const KEY_AT_END = /([\w-]+)=$/;
const MAX_KEY_LENGTH = 40;

/** Hides each argument that a specifier puts behind a secret key, as in `('?token=%s', token)`. */
function redactFormatted(args: unknown[], redactor: Redactor): void {
  for (const { before, index } of parseFormat(args)?.specifiers ?? []) {
    const [, key = ''] = KEY_AT_END.exec(before.slice(-MAX_KEY_LENGTH)) ?? [];
    if (index && redactor.isSecretKey(key)) args[index] = REDACTED;
  }
}

export function createSnapshot({
  limits: given,
  redactor,
  replace,
  getters = false,
  guard,
}: SnapshotOptions): Snapshot {
  const limits = { ...DEFAULT_LIMITS, ...given };
  const factsOf = memoize((key): KeyFacts => {
    const text = copyText(key, limits.string, redactor);
    const name = LIKE_OUR_KEY.test(text) ? `$${text}` : text;
    return { name, isSecret: redactor.isSecretKey(name) };
  });
  const rules: CopyRules = { limits, redactor, replace, runsGetters: getters, factsOf };

  return (liveArgs, sources) => {
    const copier = new Copier(rules);
    const share = Math.floor(limits.total / (liveArgs.length + sources.length));
    const args = copier.list(liveArgs.length, (at) => copier.argument(liveArgs[at], share));
    redactFormatted(args, redactor);

    let fields: Copy = {};
    for (const source of sources) {
      const live = typeof source === 'function' ? guard(source, source as () => unknown) : source;
      const added = copier.argument(live, share);
      if (isObject(added)) fields = { ...fields, ...added };
    }
    return { args, fields, bytes: copier.bytes };
  };
}
