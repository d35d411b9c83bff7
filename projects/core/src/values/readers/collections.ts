import { sourceOf, UNREADABLE } from '../../base/objects';
import { descriptorOf, ownValue } from '../../base/properties';
import { REDACTED } from '../../model/markers';
import {
  builtInReaders,
  hasSecretName,
  opaqueCopy,
  typedCopy,
  type Copy,
  type Copying,
  type Pair,
  type Method,
  type Reader,
} from '../reader';
import { isPlatformType, type ValueType } from '../value-type';

// Built-in collections are read without running a subclass's overrides. Other collections are read by their iterators.

/** Takes one item more than the limit. The extra item shows that the collection was cut. */
function firstItemsOf(iterator: Iterator<unknown>, { rules }: Copying): unknown[] {
  const items: unknown[] = [];
  for (let step = iterator.next(); !step.done; step = iterator.next()) {
    items.push(step.value);
    if (items.length <= rules.limits.items) continue;
    // Close the iterator as `for…of` does, so that a generator's `finally` runs.
    iterator.return?.();
    break;
  }
  return items;
}

export const typedArrayReaders = /* @__PURE__ */ builtInReaders(['TypedArray'], (object, type, copy, get) => {
  const items = copy.items(object as Uint8Array, get('length'));
  // The bytes may be text with a secret. Node keeps a request's body this way.
  const asText = type.builtIns.has('Uint8Array')
    ? items.map((byte) => String.fromCharCode(byte as number)).join('')
    : '';
  return typedCopy(type.name, copy.rules.redactor.scrub(asText) === asText ? items : [REDACTED]);
});

export const setAndMapReaders = /* @__PURE__ */ builtInReaders(
  ['Set', 'Map', 'Headers', 'FormData', 'URLSearchParams'],
  (object, type, copy, get, builtInName) => {
    const iterate = (method: string): IterableIterator<unknown> =>
      get<Method<IterableIterator<unknown>>>(method).call(object);
    const size = copy.tryHook(get, () => get<number | undefined>('size') ?? [...iterate('keys')].length);
    // The built-in methods throw for a Proxy of a Map. An empty subclass may keep its items somewhere else.
    if (size === undefined) return readCollection(object, type, copy) ?? UNREADABLE;
    if (size === 0 && !isPlatformType(type)) return readCollection(object, type, copy) ?? opaqueCopy(type.name);
    if (builtInName === 'Set') return typedCopy(type.name, copy.items(firstItemsOf(iterate('values'), copy), size));
    // A map is recorded under the built-in class's name, which tells a viewer that the items are pairs.
    return typedCopy(builtInName, copy.pairs(firstItemsOf(iterate('entries'), copy) as Pair[], size, builtInName));
  },
);

interface Collection extends Iterable<unknown> {
  readonly size?: unknown;
  readonly length?: unknown;
  keys?(): Iterator<unknown>;
}

/** Matches the source of an iterator that removes items, moves a cursor, or calls an unknown method. */
const MUTATING_SOURCE =
  /\.(pop|shift|dequeue|poll|splice|delete)\w*\(|(\+\+|--)this\.|this\.#?\w+ *(\+\+|--|[-+]?=[^=])|this\.(?!(values|entries|keys|toArray|get|at)\()#?\w+\(/;

/** Guesses whether a collection can be iterated without changing it. */
function isSafeToIterate(collection: Collection): boolean {
  const isIterator = 'next' in collection;
  const hasSize = (collection.size ?? collection.length) !== undefined;
  // An iterable with properties but no size is probably a stream or a lazy sequence.
  if (isIterator || (!hasSize && Object.keys(collection).length)) return false;
  if ('forEach' in collection) return true;
  // If a public array holds the items, the properties are better to show. They may include more, such as an error.
  if (Object.keys(collection).some((key) => !key.startsWith('_') && Array.isArray(ownValue(collection, key))))
    return false;
  const iterate = collection[Symbol.iterator];
  return !MUTATING_SOURCE.test(sourceOf(iterate)) && iterate.call(collection) !== iterate.call(collection);
}

/** Tells a map from a list of pairs: in a map, the first pair starts with the first of `keys()`. */
const isKeyed = (collection: Collection, [first]: readonly unknown[]): boolean =>
  Array.isArray(first) && first.length === 2 && collection.keys?.().next?.().value === first[0];

function readCollection(object: object, type: ValueType, copy: Copying): Copy | undefined {
  if (!isPlatformType(type) && (copy.rules.toJSON === false || hasSecretName(type, copy))) return undefined;
  const collection = object as Collection;
  const found = copy.tryHook(type, () => {
    if (!isSafeToIterate(collection)) return undefined;
    const items = firstItemsOf(collection[Symbol.iterator](), copy);
    const count = collection.size ?? collection.length;
    const reportedSize = Number.isSafeInteger(count) ? (count as number) : NaN;
    const size = items.length > copy.rules.limits.items ? reportedSize : items.length;
    return [items, size, type.builtIns.has('Map') || isKeyed(collection, items)] as const;
  });
  if (!found) return undefined;
  const [items, size, isMap] = found;
  return isMap
    ? typedCopy('Map', copy.pairs(items as Pair[], size, type.name))
    : typedCopy(type.name, copy.items(items, size));
}

export const isIterableType = ({ prototypes }: ValueType): boolean =>
  prototypes.some((link) => descriptorOf(link, Symbol.iterator));

/** Reads any other iterable, such as a NodeList or a library's map. */
export const collectionReader: Reader = { appliesTo: isIterableType, read: readCollection };
