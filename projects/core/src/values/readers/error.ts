import { extendsOneOf, type Reader } from '../reader';
import { keysWorthShowing } from './platform';

export const errorReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(['Error']),
  read(error, type, copy) {
    const fields = copy.properties(error, { $type: 'Error' }, keysWorthShowing(error));
    // A subclass that sets no name is still best known by its own.
    if (fields['name'] === 'Error') fields['name'] = type.name;
    return fields;
  },
};
