import { sourceOf } from '../base/objects';
import { isPlatformPrototype, nameOf, ownValue, prototypeChain } from '../base/properties';

/** What is known about an object from its prototype. */
export interface ValueType {
  /** The name of the class. */
  readonly name: string;
  /** The prototype chain, nearest first. */
  readonly prototypes: readonly object[];
  /** True for an object literal, from any frame. */
  readonly isPlain: boolean;
  /** The runtime's classes in the chain, except `Object`. Maps each name to its prototype, nearest first. */
  readonly builtIns: ReadonlyMap<string, object>;
  /** The `#fields` that appear in the source of the other classes in the chain. */
  readonly privateNames: readonly string[];
}

function privateNamesIn(constructor: unknown): string[] {
  const source = typeof constructor === 'function' ? sourceOf(constructor) : '';
  return source.match(/this\.#[\w$]+/g)?.map((use) => use.slice('this.#'.length)) ?? [];
}

/** Uses class names, not `instanceof`, so that objects from other frames are recognised too. */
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

/** True for the runtime's own classes, and false for an app's subclasses of them. */
export const isPlatformType = ({ name, builtIns }: ValueType): boolean => builtIns.has(name);
