import { isPromise, type Guard } from '../base/guard';
import { lastOf } from '../base/lists';
import { noop } from '../base/noop';
import { isObject, toText, UNREADABLE, valueIn } from '../base/objects';
import { labelOf } from '../model/label';
import { CIRCULAR, more, NOTE_KEY, REDACTED, TOO_DEEP } from '../model/markers';
import { Budget, VALUE_BYTES } from './budget';
import { quotedSecretsOf } from './complaints';
import { copyText, MAX_CAUSES, MAX_SECRET_LENGTH, type Limits } from './limits';
import { descriptorOf, hasGetter, nameOf, readProperty } from './property';
import { typed, type Copy, type Copying, type Pair } from './reader';
import { classOf, type KnownClass } from './readers/list';
import type { PathKey, Redactor } from './redactor';
import type { SecretTest } from './secret-keys';
import { secretValuesOf, type Secret } from './secret-values';
import type { Replacer } from './serializers';

/** What the copy does with a key. */
export interface KeyFacts {
  /** The key in the copy. */
  readonly name: string;
  readonly isSecret?: SecretTest;
  /** Whether it is copied as it is, and has no bearing on its value. */
  readonly isOrdinary: boolean;
}

/** What all calls under one set of options share. */
export interface CopyRules {
  readonly limits: Required<Limits>;
  readonly redactor: Redactor;
  readonly runsGetters: boolean;
  readonly usesOwnForms: boolean;
  readonly replace?: Replacer;
  readonly guard: Guard;
  factsOf(key: string): KeyFacts;
}

/** However little is left, a text keeps so many characters. */
const LEAST_TEXT = 100;

/** A list is better with fewer items that are whole, where an object is better with all its keys. */
const LEAST_ITEM_SHARE = 8 * VALUE_BYTES;

/** Enough for a message and a stack, however much the errors around it took. */
const LEAST_CAUSE_SHARE = 4000;

/** For the secrets of all the instances in one call. */
const MAX_SEARCHED_PROPERTIES = 50_000;

/** Looking for an array's extra keys lists its indexes too. */
const MAX_LENGTH_FOR_EXTRAS = 1000;

/** Copies the values of one call. Each call has its own, because a getter or a serializer may log. */
export class Copier implements Copying {
  readonly budget: Budget;
  readonly redactor: Redactor;
  readonly maxItems: number;
  readonly usesOwnForms: boolean;
  readonly #rules: CopyRules;
  /** The objects that are being copied, the outermost first. */
  readonly #parents: object[] = [];
  /** The key that each of them is being read at. */
  readonly #path: PathKey[] = [];
  #knownSecrets: readonly Secret[] = [];
  #searchRoom = MAX_SEARCHED_PROPERTIES;

  constructor(rules: CopyRules) {
    this.#rules = rules;
    this.budget = new Budget(rules.limits.total);
    this.redactor = rules.redactor;
    this.maxItems = rules.limits.items;
    this.usesOwnForms = rules.usesOwnForms;
  }

  value(value: unknown): unknown {
    if (typeof value === 'string') return this.text(value);
    if (typeof value === 'symbol') return typed('Symbol', this.text(value.description ?? ''));
    if (!isObject(value)) return value;
    if (this.#parents.includes(value)) return CIRCULAR;
    if (this.#isTooDeep()) return TOO_DEEP;
    if (this.budget.left <= 0) return more();

    const { replace } = this.#rules;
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
    if (this.#knownSecrets.length) text = this.#withoutKnownSecrets(text);
    const limit = Math.min(this.#rules.limits.string, Math.max(this.budget.left, LEAST_TEXT));
    this.budget.spend(Math.min(text.length, limit));
    return copyText(text, limit, this.redactor.scrub);
  }

  properties(
    object: object,
    into: Copy,
    keys: readonly (string | symbol)[] = Object.keys(object),
    read?: (key: string) => unknown,
  ): Copy {
    const copyProperty = (at: number): void => {
      const key = keys[at] as string;
      const { name, isSecret } = this.#rules.factsOf(typeof key === 'string' ? key : toText(key));
      this.budget.spend(name.length);
      const value = read?.(key) ?? this.#read(object, key);
      const isHidden = isSecret && this.#judge(isSecret, value, object, into['$type']);
      setProperty(into, name, this.#member(typeof key === 'string' ? key : name, value, isHidden));
    };
    const count = this.budget.share(Math.min(keys.length, this.maxItems), VALUE_BYTES, copyProperty, keys.length);
    if (count < keys.length) into[NOTE_KEY] = more(keys.length - count);
    return into;
  }

  items(list: ArrayLike<unknown>, length: number): unknown[] {
    const ownKey = this.#path[this.#path.length - 2];
    // One of a list of pairs, as `Object.entries` gives; or Node's list of names and values in turn.
    const hasPairs = (length === 2 && typeof ownKey === 'number') || ownKey === 'rawHeaders';
    return this.#list(list, length, LEAST_ITEM_SHARE, (at) => {
      const value = this.#read(list, at);
      return this.#member(at, value, hasPairs && at % 2 === 1 && this.#isSecretPair(this.#read(list, at - 1), value));
    });
  }

  pairs(pairs: readonly Pair[], size: number, typeName: string): unknown[] {
    return this.#list(pairs, size, 2 * VALUE_BYTES, (at) => {
      const [key, value] = pairs[at] as Pair;
      const name = typeof key === 'string' ? key : '';
      return [this.value(key), this.#member(name, value, this.#isSecretPair(key, value, typeName))];
    });
  }

  attempt<T>(hook: unknown, work: () => T): T | undefined {
    let result: T | undefined;
    this.#rules.guard(hook, () => {
      try {
        const given = work();
        // An async `toJSON` answers too late, and nobody would handle its rejection.
        if (isPromise(given)) given.catch(noop);
        else result = given;
      } catch {
        // Nobody asked for this call, so its failure is no fault of the app's. The value is shown in another way.
      }
    });
    return result;
  }

  hidingSecretsOf<T>(object: object, work: (areAllKnown: boolean) => T): T {
    const { secrets, isComplete, searched } = secretValuesOf(
      object,
      this.redactor,
      this.#path.slice(0, -1),
      this.#searchRoom,
    );
    this.#searchRoom -= searched;
    return this.#hiding(secrets, () => work(isComplete));
  }

  #withoutKnownSecrets(text: string): string {
    const end = this.#rules.limits.string + MAX_SECRET_LENGTH;
    let start = text.slice(0, end);
    for (const secret of this.#knownSecrets) start = start.replaceAll(secret, REDACTED);
    return start + text.slice(end);
  }

  #hiding<T>(secrets: readonly Secret[], work: () => T): T {
    const outer = this.#knownSecrets;
    this.#knownSecrets = [...outer, ...secrets];
    try {
      return work();
    } finally {
      this.#knownSecrets = outer;
    }
  }

  #isTooDeep(): boolean {
    const excess = this.#parents.length - this.#rules.limits.depth;
    if (excess < 0) return false;
    const causes = this.#path.filter((key) => key === 'cause').length;
    return excess >= Math.min(causes, MAX_CAUSES);
  }

  #object(object: object): unknown {
    if (Array.isArray(object)) return this.#array(object);
    if (typeof object === 'function') return typed('Function', this.text(nameOf(object)));
    const known = classOf(object);
    const quoted = quotedSecretsOf(object, known.type, this.redactor.isSecretName);
    return quoted ? this.#hiding(quoted, () => this.#byReader(object, known)) : this.#byReader(object, known);
  }

  #byReader(object: object, { type, readers }: KnownClass): unknown {
    for (const reader of readers) {
      const copy = reader.read(object, type, this);
      if (copy !== undefined) return copy;
    }
    return UNREADABLE;
  }

  /** With its extra keys, such as a match's `index` and `groups`, if it has any. */
  #array(array: unknown[]): unknown {
    const items = this.items(array, array.length);
    const keys = array.length <= MAX_LENGTH_FOR_EXTRAS ? Object.keys(array) : [];
    // Indexes are listed first.
    const hasExtras = keys.length > 0 && !isIndex(lastOf(keys) as string);
    return hasExtras
      ? this.properties(
          array,
          typed('Array', items),
          keys.filter((key) => !isIndex(key)),
        )
      : items;
  }

  /** As many items as the limits allow, and a note of the rest. */
  #list(source: ArrayLike<unknown>, length: number, leastShare: number, copyItem: (at: number) => unknown): unknown[] {
    // Sized up front: a grown array has spare slots, which the history would keep.
    const list: unknown[] = Array(Math.min(Number.isNaN(length) ? source.length : length, this.maxItems));
    const count = this.budget.share(list.length, leastShare, (at) => {
      list[at] = copyItem(at);
    });
    return count === length ? list : [...list.slice(0, count), more(length - count)];
  }

  /** Copies what the innermost object has at `key`. */
  #member(key: PathKey, value: unknown, isSecret: boolean | undefined): unknown {
    this.#path[this.#path.length - 1] = key;
    if (key === 'cause') this.budget.assure(LEAST_CAUSE_SHARE);
    return isSecret || this.#isAtSecretPath() ? REDACTED : this.value(value);
  }

  /** A path may start at a label, or at the argument inside it. */
  #isAtSecretPath(): boolean {
    const { isSecretPath } = this.redactor;
    if (!isSecretPath) return false;
    return isSecretPath(this.#path) || (labelOf(this.#parents[0]) !== undefined && isSecretPath(this.#path.slice(1)));
  }

  /** One bad property costs only that property. */
  #read(object: object, key: PropertyKey): unknown {
    try {
      if (typeof key === 'number' && !hasGetter(object, key)) return (object as unknown[])[key];
      const own = descriptorOf(object, key);
      return own && !own.get ? valueIn(object, key, own) : readProperty(object, key, this.#rules.runsGetters);
    } catch {
      return UNREADABLE;
    }
  }

  #isSecretPair(key: unknown, value: unknown, typeName?: string): boolean {
    const isSecret = typeof key === 'string' && this.redactor.testFor(key);
    return !!isSecret && this.#judge(isSecret, value, {}, typeName);
  }

  #judge(isSecret: SecretTest, value: unknown, owner: object, typeName: unknown): boolean {
    try {
      const ownerName = `${typeName ?? this.#path[this.#path.length - 2] ?? ''}`;
      return isSecret(value, { owner, ownerName, parents: this.#parents });
    } catch {
      return true;
    }
  }
}

const isIndex = (key: string): boolean => /^\d+$/.test(key);

function setProperty(copy: Copy, key: string, value: unknown): void {
  // Assigning this one would set the prototype.
  if (key === '__proto__')
    Object.defineProperty(copy, key, { value, enumerable: true, writable: true, configurable: true });
  else copy[key] = value;
}
