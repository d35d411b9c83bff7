import { prototypeOf } from '../../base/properties';
import { LIBRARIES } from '../libraries/list';
import type { Copying, Reader } from '../reader';
import { typeOf, type ValueType } from '../value-type';
import { collectionReader, setAndMapReader, typedArrayReader } from './collections';
import { nodeReader, styleReader, windowReader } from './dom';
import { errorReader } from './error';
import { instanceReader } from './instance';
import { ownFormReader } from './own-form';
import { opaqueReader, platformReader } from './platform';
import { dateReader, textReader } from './text';

export function readByLibrary(object: object, type: ValueType, copy: Copying): unknown {
  for (const library of LIBRARIES) {
    const result = library.read?.(object, type, copy);
    if (result) return result;
  }
  return undefined;
}

/** The first reader that matches an object's class and returns a copy wins. So the specific readers come first. */
const READERS: readonly Reader[] = [
  errorReader,
  dateReader,
  textReader,
  windowReader,
  nodeReader,
  styleReader,
  opaqueReader,
  typedArrayReader,
  setAndMapReader,
  { matches: (type) => type.builtIns.size === 0, read: readByLibrary },
  collectionReader,
  ownFormReader,
  platformReader,
  instanceReader,
];

interface KnownClass {
  readonly type: ValueType;
  readonly readers: readonly Reader[];
}

const classes = /* @__PURE__ */ new WeakMap<object, KnownClass>();

export function classOf(object: object): KnownClass {
  const prototype: object = prototypeOf(object) ?? Object.prototype;
  const known = classes.get(prototype);
  if (known) return known;
  const type = typeOf(prototype);
  const found = { type, readers: READERS.filter((reader) => reader.matches(type)) };
  classes.set(prototype, found);
  return found;
}
