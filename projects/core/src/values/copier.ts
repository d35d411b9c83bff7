import { attempt } from '../base/attempt';
import { lastOf } from '../base/lists';
import { noop } from '../base/noop';
import { isObject, isPromise, toText, UNREADABLE } from '../base/objects';
import { descriptorOf, hasGetter, nameOf, ownValue, readProperty } from '../base/properties';
import { labelOf } from '../model/label';
import { CIRCULAR, more, NOTE_KEY, REDACTED, TOO_DEEP } from '../model/markers';
import type { PathKey } from '../redaction/redactor';
import type { SecretTest } from '../redaction/secret-keys';
import type { MemberTest, Verdict } from '../redaction/secret-names';
import { asQuoted, asRepeated, secretValuesOf, type Secret } from '../redaction/secret-values';
import { Budget, VALUE_BYTES } from './budget';
import { askLibraries } from './libraries/list';
import { copyText, MAX_CAUSES, MAX_SECRET_LENGTH } from './limits';
import { typedCopy, type Copy, type Copying, type CopyRules, type Pair } from './reader';
import { classOf } from './readers/list';

/** A string keeps this many characters even when the budget is used up. */
const MIN_TEXT_LENGTH = 100;

/** Larger than a property's share: a list is more useful with a few whole items, and an object with all its keys. */
const MIN_ITEM_SHARE = 8 * VALUE_BYTES;

/** Enough for a message and a stack, however much the errors around it took. */
const MIN_CAUSE_SHARE = 4000;

/** The search for secret values stops after this many properties. */
const MAX_SEARCHED_PER_OBJECT = 2000;
const MAX_SEARCHED_PER_CALL = 50_000;

/** Longer arrays are not checked for extra keys, because that would list every index too. */
const MAX_LENGTH_FOR_EXTRAS = 1000;

const readLibraryArray = /* @__PURE__ */ askLibraries((library) => library.readArray);

/** Copies the values of one call. Each call has its own copier, because a getter or a serializer may log. */
export class Copier implements Copying {
  readonly budget: Budget;
  readonly rules: CopyRules;
  /** The objects that are being copied, the outermost first. */
  readonly #parents: object[] = [];
  /** For each of `#parents`, the key that is being copied. */
  readonly #path: PathKey[] = [];
  /** Set inside an object that is under a secret word, and is judged by its members. */
  #memberTest?: MemberTest;
  #knownSecrets: readonly Secret[] = [];
  #searchBudget = MAX_SEARCHED_PER_CALL;

  constructor(rules: CopyRules) {
    this.rules = rules;
    this.budget = new Budget(rules.limits.total);
  }

  value(value: unknown): unknown {
    if (typeof value === 'string') return this.text(value);
    if (typeof value === 'symbol') return typedCopy('Symbol', this.text(value.description ?? ''));
    if (!isObject(value)) return value;
    if (this.#parents.includes(value)) return CIRCULAR;
    if (this.#isTooDeep()) return TOO_DEEP;
    if (this.budget.remaining <= 0) return more();

    const { replace } = this.rules;
    this.#parents.push(value);
    this.#path.push('');
    try {
      const chosen = replace ? replace(value) : value;
      return isObject(chosen) ? this.#object(chosen) : this.value(chosen);
    } catch {
      return UNREADABLE;
    } finally {
      this.#parents.pop();
      this.#path.pop();
    }
  }

  text(text: string): string {
    if (this.#knownSecrets.length) text = this.#hideKnownSecrets(text);
    const limit = Math.min(this.rules.limits.string, Math.max(this.budget.remaining, MIN_TEXT_LENGTH));
    this.budget.spend(Math.min(text.length, limit));
    return copyText(text, limit, this.rules.redactor.scrub);
  }

  properties(
    object: object,
    into: Copy,
    keys: readonly (string | symbol)[] = Object.keys(object),
    read?: (key: string) => unknown,
  ): Copy {
    const copyProperty = (at: number): void => {
      const key = keys[at] as string;
      const { name, isSecret } = this.rules.keyInfo(typeof key === 'string' ? key : toText(key));
      this.budget.spend(name.length);
      const value = read?.(key) ?? this.#read(object, key);
      const verdict = this.#judge(isSecret, value, object, into['$type']);
      setProperty(into, name, this.#member(typeof key === 'string' ? key : name, value, verdict));
    };
    const count = this.budget.share(
      Math.min(keys.length, this.rules.limits.items),
      VALUE_BYTES,
      copyProperty,
      keys.length,
    );
    if (count < keys.length) into[NOTE_KEY] = more(keys.length - count);
    return into;
  }

  items(list: ArrayLike<unknown>, length: number): unknown[] {
    const ownKey = this.#ownerKey();
    // Names and values alternate in a pair from `Object.entries`, and in Node's `rawHeaders`.
    const hasPairs = (length === 2 && typeof ownKey === 'number') || ownKey === 'rawHeaders';
    return this.#list(list, length, MIN_ITEM_SHARE, (at) => {
      const value = this.#read(list, at);
      return this.#member(at, value, hasPairs && at % 2 === 1 && this.#judgePair(this.#read(list, at - 1), value));
    });
  }

  pairs(pairs: readonly Pair[], size: number, typeName: string): unknown[] {
    return this.#list(pairs, size, 2 * VALUE_BYTES, (at) => {
      const [key, value] = pairs[at] as Pair;
      const name = typeof key === 'string' ? key : '';
      return [this.value(key), this.#member(name, value, this.#judgePair(key, value, typeName))];
    });
  }

  tryHook<T>(hook: unknown, work: () => T): T | undefined {
    return this.rules.guard(hook, () =>
      // The app did not ask for this call, so a failure is not reported. The value is then shown in another way.
      attempt(() => {
        const result = work();
        if (!isPromise(result)) return result;
        // The result of an async `toJSON` comes too late to use. Its rejection must still be handled.
        result.catch(noop);
        return undefined;
      }),
    );
  }

  hidingSecretsOf<T>(object: object, work: (foundAll: boolean) => T, formsOf = asRepeated): T {
    const limit = Math.min(this.#searchBudget, MAX_SEARCHED_PER_OBJECT);
    const [secrets, count] = secretValuesOf(object, this.rules.redactor, this.#path.slice(0, -1), limit, formsOf);
    this.#searchBudget -= Math.min(count, limit);
    const outer = this.#knownSecrets;
    this.#knownSecrets = [...outer, ...secrets];
    try {
      return work(count <= limit);
    } finally {
      this.#knownSecrets = outer;
    }
  }

  #hideKnownSecrets(text: string): string {
    const end = this.rules.limits.string + MAX_SECRET_LENGTH;
    let start = text.slice(0, end);
    for (const secret of this.#knownSecrets) start = start.replaceAll(secret, REDACTED);
    return start + text.slice(end);
  }

  /** The key that the innermost object is under. */
  #ownerKey(): PathKey {
    return this.#path[this.#path.length - 2] ?? '';
  }

  #isTooDeep(): boolean {
    const excess = this.#parents.length - this.rules.limits.depth;
    if (excess < 0) return false;
    const causes = this.#path.filter((key) => key === 'cause').length;
    return excess >= Math.min(causes, MAX_CAUSES);
  }

  #object(object: object): unknown {
    if (typeof object === 'function') return typedCopy('Function', this.text(nameOf(object)));
    if (Array.isArray(object)) return readLibraryArray(object) ?? this.#array(object);
    const { type, readers } = classOf(object);
    const read = (): unknown => {
      for (const reader of readers) {
        const copy = reader.read(object, type, this);
        if (copy !== undefined) return copy;
      }
      return UNREADABLE;
    };
    // An error's message may quote a secret that the error holds, as a validator's does. Other built-in objects are
    // not asked for a message, because a promise must not be looked at.
    const hasMessage = type.builtIns.size
      ? type.builtIns.has('Error')
      : typeof ownValue(object, 'message') === 'string';
    return hasMessage ? this.hidingSecretsOf(object, read, asQuoted) : read();
  }

  /** Also copies an array's extra keys, such as a match's `index` and `groups`. */
  #array(array: unknown[]): unknown {
    const items = this.items(array, array.length);
    const keys = array.length <= MAX_LENGTH_FOR_EXTRAS ? Object.keys(array) : [];
    // Indexes are listed first, so the last key shows whether there are others.
    if (isIndex(lastOf(keys) ?? '0')) return items;
    const extraKeys = keys.filter((key) => !isIndex(key));
    return this.properties(array, typedCopy('Array', items), extraKeys);
  }

  /** Copies as many items as the limits allow, and adds a marker for the rest. */
  #list(source: ArrayLike<unknown>, length: number, minShare: number, copyItem: (at: number) => unknown): unknown[] {
    // The array gets its final size at once. An array that grows has spare slots, which the history would keep.
    const list: unknown[] = Array(Math.min(Number.isNaN(length) ? source.length : length, this.rules.limits.items));
    const count = this.budget.share(list.length, minShare, (at) => {
      list[at] = copyItem(at);
    });
    return count === length ? list : [...list.slice(0, count), more(length - count)];
  }

  /** Copies what the innermost object has at `key`. */
  #member(key: PathKey, value: unknown, keyVerdict: Verdict): unknown {
    this.#path[this.#path.length - 1] = key;
    if (key === 'cause') this.budget.ensure(MIN_CAUSE_SHARE);
    const outerTest = this.#memberTest;
    const verdict = keyVerdict || outerTest?.(value, key);
    if (verdict === true || this.#isAtSecretPath()) return REDACTED;
    this.#memberTest = verdict || undefined;
    const copy = this.value(value);
    this.#memberTest = outerTest;
    return copy;
  }

  /** For a labelled argument, a secret path may include the label or leave it out. */
  #isAtSecretPath(): boolean {
    const { isSecretPath } = this.rules.redactor;
    if (!isSecretPath) return false;
    return isSecretPath(this.#path) || (labelOf(this.#parents[0]) !== undefined && isSecretPath(this.#path.slice(1)));
  }

  /** If reading a property throws, only that property is unreadable. */
  #read(object: object, key: PropertyKey): unknown {
    try {
      if (typeof key === 'number' && !hasGetter(object, key)) return (object as unknown[])[key];
      const own = descriptorOf(object, key);
      return own && !own.get ? own.value : readProperty(object, key, this.rules.getters);
    } catch {
      return UNREADABLE;
    }
  }

  #judgePair(key: unknown, value: unknown, typeName?: string): Verdict {
    return typeof key === 'string' && this.#judge(this.rules.redactor.testFor(key), value, {}, typeName);
  }

  /** A value whose test throws counts as secret. */
  #judge(test: SecretTest | undefined, value: unknown, owner: object, typeName: unknown): Verdict {
    try {
      return test?.(value, { owner, ownerName: `${typeName ?? this.#ownerKey()}`, parents: this.#parents });
    } catch {
      return true;
    }
  }
}

const isIndex = (key: string): boolean => /^\d+$/.test(key);

function setProperty(copy: Copy, key: string, value: unknown): void {
  // Assigning to `__proto__` would set the prototype.
  if (key === '__proto__')
    Object.defineProperty(copy, key, { value, enumerable: true, writable: true, configurable: true });
  else copy[key] = value;
}
