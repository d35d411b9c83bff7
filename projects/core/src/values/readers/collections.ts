import { extendsOneOf, typed, type Reader } from '../reader';
import { builtInAmong, viewAs } from '../value-type';

export const typedArrayReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(['TypedArray']),
  read: (object, type, copy) =>
    typed(type.name, copy.indexed(object, viewAs(object, type, ['TypedArray']).get('length'))),
};

export const setReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(['Set']),
  read(object, type, copy) {
    const set = viewAs(object, type, ['Set']);
    return typed(type.name, copy.items(set.call('values'), set.get('size')));
  },
};

const MAP_TYPES = ['Map', 'Headers', 'FormData', 'URLSearchParams'];

export const mapReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(MAP_TYPES),
  read(object, type, copy) {
    const map = viewAs(object, type, MAP_TYPES);
    const size = map.get<number | undefined>('size') ?? [...map.call<Iterable<unknown>>('keys')].length;
    // Under the built-in's name, which is how a viewer knows that the items are pairs.
    return typed(builtInAmong(type, MAP_TYPES) as string, copy.pairs(map.call('entries'), size));
  },
};
