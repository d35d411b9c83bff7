import { isNative, isObject } from '../base/objects';

// Reading foreign objects without running their code.

/** Stands for a property whose getter was not run. */
const GETTER = '[Getter]';

/** A Proxy can make up an endless chain of prototypes. */
const MAX_PROTOTYPES = 32;

export const { getOwnPropertyDescriptor: descriptorOf, getPrototypeOf: prototypeOf } = Object;

const { __lookupGetter__: lookUpGetter } = Object.prototype as { __lookupGetter__(key: PropertyKey): unknown };

/** Quicker than asking for the descriptor, above all for an index. */
export const hasGetter = (object: object, key: PropertyKey): boolean => lookUpGetter.call(object, key) !== undefined;

/** Every Web IDL prototype has its own tag, also where it is written in JavaScript, as in Node and jsdom. */
export const isTagged = (prototype: object): boolean => descriptorOf(prototype, Symbol.toStringTag) !== undefined;

/** An object and its prototypes, nearest first. */
export function prototypeChain(object: object): object[] {
  const chain: object[] = [];
  for (let link = object; link && chain.length < MAX_PROTOTYPES; link = prototypeOf(link)) chain.push(link);
  return chain;
}

/** Reads a property, inherited or not. Only the platform's getters run, unless `runsGetters` allows all. */
export function readProperty(object: object, key: PropertyKey, runsGetters = false): unknown {
  for (const holder of prototypeChain(object)) {
    const property = descriptorOf(holder, key);
    if (!property) continue;
    const { get } = property;
    if (!get) return property.value;
    // An error's `stack` is an accessor of the error itself in V8, and of its prototype in Firefox.
    const isPlatforms = (holder !== object && isTagged(holder)) || (key === 'stack' && isNative(get));
    return runsGetters || isPlatforms ? get.call(object) : GETTER;
  }
  return undefined;
}

/** A function's own name, or `''`. */
export function nameOf(fn: unknown): string {
  const name: unknown = isObject(fn) && descriptorOf(fn, 'name')?.value;
  return typeof name === 'string' ? name : '';
}
