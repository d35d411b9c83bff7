import { sourceOf, UNREADABLE } from '../../base/objects';
import { REDACTED } from '../../model/markers';
import { descriptorOf, ownValue } from '../property';
import { extendsOneOf, hidesSecret, opaque, typed, type Copy, type Copying, type Pair, type Reader } from '../reader';
import { builtInAmong, isPlatformType, viewAs, type ValueType } from '../value-type';

// The runtime's collections, read so that no override runs, and those of libraries, by their own iterators.

/** The first items of an iterator, and one more than are kept, which shows that there are more. */
function firstOf(iterator: Iterator<unknown>, { maxItems }: Copying): unknown[] {
  const items: unknown[] = [];
  for (let step = iterator.next(); !step.done; step = iterator.next()) {
    items.push(step.value);
    if (items.length <= maxItems) continue;
    // As `for…of` does, so that a generator's `finally` runs.
    iterator.return?.();
    break;
  }
  return items;
}

export const typedArrayReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(['TypedArray']),
  read(object, type, copy) {
    const items = copy.items(object as Uint8Array, viewAs(object, type, ['TypedArray']).get('length'));
    // A request's body, as Node keeps it.
    const spelled = type.builtIns.has('Uint8Array')
      ? items.map((byte) => String.fromCharCode(byte as number)).join('')
      : '';
    return typed(type.name, copy.redactor.scrub(spelled) === spelled ? items : [REDACTED]);
  },
};

const SET_AND_MAP_TYPES = ['Set', 'Map', 'Headers', 'FormData', 'URLSearchParams'];

export const setAndMapReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(SET_AND_MAP_TYPES),
  read(object, type, copy) {
    const view = viewAs(object, type, SET_AND_MAP_TYPES);
    // A viewer knows by the built-in's name that the items are pairs.
    const name = builtInAmong(type, SET_AND_MAP_TYPES) as string;
    const size = copy.attempt(
      view,
      () => view.get<number | undefined>('size') ?? [...view.call<unknown[]>('keys')].length,
    );
    // Vue's proxy of a Map is none, and Immer's draft is an empty one that keeps its items elsewhere.
    if (size === undefined) return readCollection(object, type, copy) ?? UNREADABLE;
    if (size === 0 && !isPlatformType(type)) return readCollection(object, type, copy) ?? opaque(type.name);
    if (name === 'Set') return typed(type.name, copy.items(firstOf(view.call('values'), copy), size));
    return typed(name, copy.pairs(firstOf(view.call('entries'), copy) as Pair[], size, name));
  },
};

interface Collection extends Iterable<unknown> {
  readonly size?: unknown;
  readonly length?: unknown;
  keys?(): Iterator<unknown>;
}

/** In an iterator's source: it takes items out, as some heaps' do; moves a cursor; or calls we know not what. */
const MAY_CHANGE_IT =
  /\.(pop|shift|dequeue|poll|splice|delete)\w*\(|(\+\+|--)this\.|this\.#?\w+ *(\+\+|--|[-+]?=[^=])|this\.(?!(values|entries|keys|toArray|get|at)\()#?\w+\(/;

/** Whether going through an iterable leaves it as it was, as far as can be told. */
function isRepeatable(collection: Collection): boolean {
  const isIterator = 'next' in collection;
  const isCounted = (collection.size ?? collection.length) !== undefined;
  // With properties to show and no count, it is more likely a stream or a lazy sequence.
  if (isIterator || (!isCounted && Object.keys(collection).length)) return false;
  if ('forEach' in collection) return true;
  // Its properties show the items, and what else it has to say, such as an error.
  if (Object.keys(collection).some((key) => !key.startsWith('_') && Array.isArray(ownValue(collection, key))))
    return false;
  const iterate = collection[Symbol.iterator];
  return !MAY_CHANGE_IT.test(sourceOf(iterate)) && iterate.call(collection) !== iterate.call(collection);
}

/** A Map's first item is a pair that starts with its first key. A list of pairs has other keys. */
const isKeyed = (collection: Collection, [first]: readonly unknown[]): boolean =>
  Array.isArray(first) && first.length === 2 && collection.keys?.().next?.().value === first[0];

function readCollection(object: object, type: ValueType, copy: Copying): Copy | undefined {
  if (!isPlatformType(type) && (!copy.usesOwnForms || hidesSecret(type, copy))) return undefined;
  const collection = object as Collection;
  const found = copy.attempt(type, () => {
    if (!isRepeatable(collection)) return undefined;
    const items = firstOf(collection[Symbol.iterator](), copy);
    const count = collection.size ?? collection.length;
    const told = Number.isSafeInteger(count) ? (count as number) : NaN;
    return {
      items,
      size: items.length > copy.maxItems ? told : items.length,
      isMap: type.builtIns.has('Map') || isKeyed(collection, items),
    };
  });
  if (!found) return undefined;
  const { items, size, isMap } = found;
  return isMap ? typed('Map', copy.pairs(items as Pair[], size, type.name)) : typed(type.name, copy.items(items, size));
}

export const isIterableType = ({ prototypes }: ValueType): boolean =>
  prototypes.some((link) => descriptorOf(link, Symbol.iterator));

/** A NodeList, an Immutable Map, a QueryList. */
export const collectionReader: Reader = { matches: isIterableType, read: readCollection };
