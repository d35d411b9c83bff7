import { isNative, isObject, valueIn } from '../base/objects';
import { GETTER } from '../model/markers';

// Reading foreign objects without running their code.

/** A Proxy can make up an endless chain of prototypes. */
const MAX_PROTOTYPES = 32;

export const { getOwnPropertyDescriptor: descriptorOf, getPrototypeOf: prototypeOf } = Object;

const { __lookupGetter__: lookUpGetter } = Object.prototype as { __lookupGetter__(key: PropertyKey): unknown };

/** Quicker than asking for the descriptor, above all for an index. */
export const hasGetter = (object: object, key: PropertyKey): boolean => lookUpGetter.call(object, key) !== undefined;

/** An object's own data property. */
export function ownValue(object: object, key: PropertyKey): unknown {
  const property = descriptorOf(object, key);
  return property && valueIn(object, key, property);
}

/** A function's own name, or `''`. */
export function nameOf(fn: unknown): string {
  const name = isObject(fn) && ownValue(fn, 'name');
  return typeof name === 'string' ? name : '';
}

/** An object and its prototypes, nearest first. */
export function prototypeChain(object: object): object[] {
  const chain: object[] = [];
  for (let link = object; link && chain.length < MAX_PROTOTYPES; link = prototypeOf(link)) chain.push(link);
  return chain;
}

/**
 * Whether a prototype is the runtime's own. Node and jsdom write theirs in JavaScript: those have a tag, as some
 * libraries' do, and are also globals that cannot be enumerated.
 */
export function isPlatformPrototype(prototype: object): boolean {
  const constructor = ownValue(prototype, 'constructor');
  if (isNative(constructor)) return true;
  return (
    !!descriptorOf(prototype, Symbol.toStringTag) && descriptorOf(globalThis, nameOf(constructor))?.enumerable === false
  );
}

/** A bound function looks native too. */
const isNativeGetter = (get: unknown): boolean => isNative(get) && !nameOf(get).startsWith('bound');

/** Reads a property, inherited or not. Only the platform's getters run, unless `runsGetters` allows all. */
export function readProperty(object: object, key: PropertyKey, runsGetters = false): unknown {
  for (const holder of prototypeChain(object)) {
    const property = descriptorOf(holder, key);
    if (!property) continue;
    const { get } = property;
    if (!get) return valueIn(holder, key, property);
    const mayRun = runsGetters || isNativeGetter(get) || (holder !== object && isPlatformPrototype(holder));
    return mayRun ? get.call(object) : GETTER;
  }
  return undefined;
}
