import { prototypeOf } from '../../base/properties';
import { askLibraries } from '../libraries/list';
import type { Reader } from '../reader';
import { typeOf, type ValueType } from '../value-type';
import { collectionReader, setAndMapReaders, typedArrayReaders } from './collections';
import { conversionReader } from './conversions';
import { nodeReaders, styleReaders, windowReaders } from './dom';
import { errorReader } from './error';
import { instanceReader } from './instance';
import { opaqueReader, platformReader } from './platform';
import { dateReaders, temporalReader, textReaders } from './text';

/** The first reader that applies to an object's class and returns a copy wins. So the specific readers come first. */
const READERS: readonly Reader[] = /* @__PURE__ */ [
  errorReader,
  dateReaders,
  textReaders,
  temporalReader,
  windowReaders,
  nodeReaders,
  styleReaders,
  opaqueReader,
  typedArrayReaders,
  setAndMapReaders,
  {
    appliesTo: (type: ValueType) => type.builtIns.size === 0,
    read: /* @__PURE__ */ askLibraries((library) => library.read),
  },
  collectionReader,
  conversionReader,
  platformReader,
  instanceReader,
].flat();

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
  const found = { type, readers: READERS.filter((reader) => reader.appliesTo(type)) };
  classes.set(prototype, found);
  return found;
}
