import { isNative } from '../base/objects';
import { descriptorOf, isTagged, nameOf, prototypeChain } from './property';

/** What an object's prototype says of it. */
export interface ValueType {
  /** Its class's name. */
  readonly name: string;
  /** The built-in classes that it is or extends, by name and nearest first, each with its prototype. */
  readonly builtIns: ReadonlyMap<string, object>;
}

/** Goes by names, not by `instanceof`, so that objects from other frames are known too. */
export function typeOf(prototype: object): ValueType {
  let className = '';
  const builtIns = new Map<string, object>();
  for (const link of prototypeChain(prototype)) {
    const constructor: unknown = descriptorOf(link, 'constructor')?.value;
    const name = nameOf(constructor);
    className ||= name;
    // An app's own `class Node` or `class Map` is neither tagged nor native.
    const isBuiltIn = isTagged(link) || isNative(constructor);
    if (isBuiltIn && !builtIns.has(name)) builtIns.set(name, link);
  }
  return { name: className, builtIns };
}

/** The first of these built-in classes that a type is or extends. */
export const builtInAmong = (type: ValueType, names: readonly string[]): string | undefined =>
  names.find((name) => type.builtIns.has(name));

/** An object, seen through a built-in's own prototype so that no override runs. */
export interface BuiltInView {
  get<T>(key: string): T;
  call<T>(method: string): T;
}

/** `type` must extend one of `names`. */
export function viewAs(object: object, type: ValueType, names: readonly string[]): BuiltInView {
  const prototype = type.builtIns.get(builtInAmong(type, names) as string) as object;
  return {
    get: (key) => Reflect.get(prototype, key, object),
    call: (method) => Reflect.get(prototype, method, object).call(object),
  };
}
