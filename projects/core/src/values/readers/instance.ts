import type { Reader } from '../reader';

/** Any other instance shows its own properties. */
export const instanceReader: Reader = {
  matches: () => true,
  read(object, { name }, copy) {
    // A plain object from another frame has another `Object`.
    const isPlain = !name || name === 'Object';
    return copy.properties(object, isPlain ? {} : { $type: name });
  },
};
