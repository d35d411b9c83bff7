import { isObject, UNREADABLE } from '../base/objects';
import { copyText, more, type Limits } from './limits';
import { descriptorOf, hasGetter, nameOf, prototypeOf, readProperty } from './property';
import { typed, type Copy, type Copying } from './reader';
import { classOf } from './readers/list';
import { REDACTED } from './redact';
import type { PathKey, Redactor } from './redactor';
import type { Replacer } from './serializers';

/** What the copy does with a key. */
export interface KeyFacts {
  /** The key in the copy. */
  readonly name: string;
  readonly isSecret: boolean;
}

/** What all calls under one set of options share. */
export interface CopyRules {
  readonly limits: Required<Limits>;
  readonly redactor: Redactor;
  readonly runsGetters: boolean;
  readonly replace?: Replacer;
  factsOf(key: string): KeyFacts;
}

/** What a value is taken to weigh, beside its text. */
const VALUE_BYTES = 32;

/** What an entry weighs with no values. */
const ENTRY_BYTES = 128;

/** Copies the values of one call. Each call has its own, because a getter or a serializer may log. */
export class Copier implements Copying {
  /** The estimated size of the copies so far. */
  bytes = ENTRY_BYTES;
  readonly #rules: CopyRules;
  /** Copying stops when `bytes` reaches this. */
  #budget: number;
  /** The objects that are being copied, the outermost first. */
  readonly #parents: object[] = [];
  /** The key that each of them is being read at. */
  readonly #path: PathKey[] = [];

  constructor(rules: CopyRules) {
    this.#rules = rules;
    this.#budget = rules.limits.total;
  }

  /** Copies an argument, and leaves at least `share` bytes, so that a huge one cannot crowd out the error after it. */
  argument(value: unknown, share: number): unknown {
    const copy = this.value(value);
    this.#budget = Math.max(this.#budget, this.bytes + share);
    return copy;
  }

  value(value: unknown): unknown {
    if (typeof value === 'string') return this.text(value);
    if (typeof value === 'symbol') return typed('Symbol', this.text(value.description ?? ''));
    if (!isObject(value)) return value;
    if (this.#parents.includes(value)) return '[Circular]';
    if (this.#parents.length >= this.#rules.limits.depth) return '[Too deep]';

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
    const { limits, redactor } = this.#rules;
    this.bytes += Math.min(text.length, limits.string);
    return copyText(text, limits.string, redactor);
  }

  properties(object: object, into: Copy, keys: readonly string[] = Object.keys(object)): Copy {
    const most = Math.min(keys.length, this.#rules.limits.items);
    let count = 0;
    for (; count < most && this.bytes < this.#budget; count++) {
      const key = keys[count] as string;
      const { name, isSecret } = this.#rules.factsOf(key);
      setProperty(into, name, isSecret ? REDACTED : this.#property(object, key));
      this.bytes += VALUE_BYTES;
    }
    const left = keys.length - count;
    if (left) into['…'] = more(left);
    // Listing the keys was work too.
    this.#budget -= left;
    return into;
  }

  indexed(list: object, length: number): unknown[] {
    return this.list(length, (at) => this.#property(list, at));
  }

  items(items: Iterator<unknown>, size: number): unknown[] {
    return this.list(size, () => this.value(items.next().value));
  }

  pairs(pairs: Iterator<readonly [unknown, unknown]>, size: number): unknown[] {
    return this.list(size, () => {
      const [key, value] = pairs.next().value;
      const name = typeof key === 'string' ? key : '';
      const keyCopy = this.value(key);
      const isSecret = this.#rules.factsOf(name).isSecret || this.#isSecretPath(name);
      return [keyCopy, isSecret ? REDACTED : this.value(value)];
    });
  }

  /** As many of `length` items as the limits allow, and a note of the rest. */
  list(length: number, copyItem: (at: number) => unknown): unknown[] {
    // Sized up front: a grown array has spare slots, which the history would keep.
    const list: unknown[] = Array(Math.min(length, this.#rules.limits.items));
    let count = 0;
    for (; count < list.length && this.bytes < this.#budget; count++) {
      list[count] = copyItem(count);
      this.bytes += VALUE_BYTES;
    }
    return count < length ? [...list.slice(0, count), more(length - count)] : list;
  }

  #object(object: object): unknown {
    if (Array.isArray(object)) return this.indexed(object, object.length);
    if (typeof object === 'function') return typed('Function', this.text(nameOf(object)));
    const prototype = prototypeOf(object) as object | null;
    if (!prototype || prototype === Object.prototype) return this.properties(object, {});
    const { type, reader } = classOf(prototype);
    return reader.read(object, type, this);
  }

  /** One bad property costs only that property. */
  #property(object: object, key: PathKey): unknown {
    if (this.#isSecretPath(key)) return REDACTED;
    try {
      return this.value(this.#read(object, key));
    } catch {
      return UNREADABLE;
    }
  }

  #read(object: object, key: PathKey): unknown {
    if (typeof key === 'number' && !hasGetter(object, key)) return (object as unknown[])[key];
    const own = descriptorOf(object, key);
    return own && !own.get ? own.value : readProperty(object, key, this.#rules.runsGetters);
  }

  /** Notes that the innermost object is being read at `key`, and says whether that path is secret. */
  #isSecretPath(key: PathKey): boolean {
    const { isSecretPath } = this.#rules.redactor;
    if (!isSecretPath) return false;
    this.#path[this.#path.length - 1] = key;
    return isSecretPath(this.#path);
  }
}

function setProperty(copy: Copy, key: string, value: unknown): void {
  // Assigning this one would set the prototype.
  if (key === '__proto__')
    Object.defineProperty(copy, key, { value, enumerable: true, writable: true, configurable: true });
  else copy[key] = value;
}
