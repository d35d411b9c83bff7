import type { Reader } from '../reader';
import { typeOf, type ValueType } from '../value-type';
import { mapReader, setReader, typedArrayReader } from './collections';
import { nodeReader } from './dom';
import { errorReader } from './error';
import { instanceReader } from './instance';
import { platformReader } from './platform';
import { dateReader, textReader } from './text';

/** The first that matches a class reads its instances. */
const READERS: readonly Reader[] = [
  errorReader,
  dateReader,
  textReader,
  nodeReader,
  typedArrayReader,
  setReader,
  mapReader,
  platformReader,
  instanceReader,
];

interface KnownClass {
  readonly type: ValueType;
  readonly reader: Reader;
}

const classes = /* @__PURE__ */ new WeakMap<object, KnownClass>();

export function classOf(prototype: object): KnownClass {
  const known = classes.get(prototype);
  if (known) return known;
  const type = typeOf(prototype);
  const found = { type, reader: READERS.find((reader) => reader.matches(type)) as Reader };
  classes.set(prototype, found);
  return found;
}
