import { sourceOf } from '../base/objects';
import { isPlatformPrototype, nameOf, ownValue, prototypeChain } from './property';

/** What an object's prototype says of it. */
export interface ValueType {
  /** Its class's name. */
  readonly name: string;
  /** Its prototypes, nearest first. */
  readonly prototypes: readonly object[];
  /** Whether it has no class of its own, as an object literal from any frame. */
  readonly isPlain: boolean;
  /** The runtime's classes that it is or extends, but for `Object`: by name, nearest first, with their prototypes. */
  readonly builtIns: ReadonlyMap<string, object>;
  /** The `#fields` that its classes use, as far as their source tells. */
  readonly privateNames: readonly string[];
}

function privateNamesIn(constructor: unknown): string[] {
  const source = typeof constructor === 'function' ? sourceOf(constructor) : '';
  return source.match(/this\.#[\w$]+/g)?.map((use) => use.slice('this.#'.length)) ?? [];
}

/** Goes by names, not by `instanceof`, so that objects from other frames are known too. */
export function typeOf(prototype: object): ValueType {
  const prototypes = prototypeChain(prototype);
  const builtIns = new Map<string, object>();
  const privateNames: string[] = [];
  let className = '';

  for (const link of prototypes) {
    const constructor = ownValue(link, 'constructor');
    const tag = ownValue(link, Symbol.toStringTag);
    // An iterator has no constructor, and neither have the numbers of some libraries.
    const name = nameOf(constructor) || (typeof tag === 'string' ? tag : '');
    className ||= name;
    if (!isPlatformPrototype(link)) privateNames.push(...privateNamesIn(constructor));
    else if (name !== 'Object' && !builtIns.has(name)) builtIns.set(name, link);
  }
  const isPlain = prototypes.length === 1 && className === 'Object';
  return { name: className, prototypes, isPlain, builtIns, privateNames };
}

/** Whether a type is one of the runtime's own, and no app's subclass of one. */
export const isPlatformType = ({ name, builtIns }: ValueType): boolean => builtIns.has(name);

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
