import { prototypeOf } from '../property';
import type { Reader } from '../reader';
import { typeOf, type ValueType } from '../value-type';
import { collectionReader, setAndMapReader, typedArrayReader } from './collections';
import { nodeReader, styleReader, windowReader } from './dom';
import { errorReader } from './error';
import { frameworkReader } from './frameworks';
import { instanceReader } from './instance';
import { ownFormReader } from './own-form';
import { opaqueReader, platformReader } from './platform';
import { dateReader, textReader } from './text';

/** Of those that match an object's class, the first that gives a copy reads it. So the narrow ones come first. */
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
  frameworkReader,
  collectionReader,
  ownFormReader,
  platformReader,
  instanceReader,
];

export interface KnownClass {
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
