import { GETTER, isNative, isObject } from './objects';

// Reads the properties of an app's objects without running the app's getters.

/** A Proxy can make up an endless chain of prototypes. */
const MAX_PROTOTYPES = 32;

export const { getOwnPropertyDescriptor: descriptorOf, getPrototypeOf: prototypeOf } = Object;

const { __lookupGetter__: lookUpGetter } = Object.prototype as { __lookupGetter__(key: PropertyKey): unknown };

/** Faster than getting the descriptor, especially for an array index. */
export const hasGetter = (object: object, key: PropertyKey): boolean => lookUpGetter.call(object, key) !== undefined;

/** The value of an object's own property, or `undefined` if the property has a getter. */
export const ownValue = (object: object, key: PropertyKey): unknown => descriptorOf(object, key)?.value;

export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && [null, Object.prototype].includes(prototypeOf(value));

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
 * Whether a prototype belongs to one of the runtime's classes. Node and jsdom write some of those in JavaScript. Such a
 * class has a `Symbol.toStringTag` and, unlike a library's class, is a global that is not enumerable.
 */
export function isPlatformPrototype(prototype: object): boolean {
  const constructor = ownValue(prototype, 'constructor');
  if (isNative(constructor)) return true;
  return (
    !!descriptorOf(prototype, Symbol.toStringTag) && descriptorOf(globalThis, nameOf(constructor))?.enumerable === false
  );
}

/** A bound function looks native, but runs the app's code. */
const isNativeGetter = (get: unknown): boolean => isNative(get) && !nameOf(get).startsWith('bound');

/** Reads a property, inherited or not. Only the platform's getters run, unless `runsGetters` allows all. */
export function readProperty(object: object, key: PropertyKey, runsGetters = false): unknown {
  for (const holder of prototypeChain(object)) {
    const property = descriptorOf(holder, key);
    if (!property) continue;
    const { get, value } = property;
    if (!get) return value;
    const mayRun = runsGetters || isNativeGetter(get) || (holder !== object && isPlatformPrototype(holder));
    return mayRun ? get.call(object) : GETTER;
  }
  return undefined;
}
