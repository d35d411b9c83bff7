import { isObject, UNREADABLE } from '../../base/objects';
import { MAX_CAUSES } from '../limits';
import { hasGetter, ownValue, readProperty } from '../property';
import { extendsOneOf, type Reader } from '../reader';
import { keysWorthShowing } from './platform';

/** Read even if they are getters, as the console does. */
const ALWAYS_READ = ['name', 'message', 'stack'];

/** Where they are hidden, they are as much the error as its message: zod's, and a SuppressedError's. */
const HIDDEN_KEYS = ['issues', 'suppressed'];

/** A DOMException's number only repeats its name, and the others, which are Firefox's, its name and its stack. */
const REPEATING_KEYS = ['code', 'result', 'data', 'filename', 'lineNumber', 'columnNumber'];

/** A Proxy can make up an endless chain. */
const MAX_CHAIN = 1000;

/** The errors that led to this one, the root last. */
function causesOf(error: object): unknown[] {
  const causes = new Set<unknown>();
  let cause = ownValue(error, 'cause');
  while (isObject(cause) && !causes.has(cause) && causes.size < MAX_CHAIN) {
    causes.add(cause);
    cause = ownValue(cause, 'cause');
  }
  return [...causes];
}

export const errorReader: Reader = {
  matches: /* @__PURE__ */ extendsOneOf(['Error']),
  read(error, type, copy) {
    const isShown = (key: string): boolean => !type.builtIns.has('DOMException') || !REPEATING_KEYS.includes(key);
    const hidden = HIDDEN_KEYS.filter((key) => key in error);
    const keys = [...new Set([...keysWorthShowing(error, type), ...hidden])].filter(isShown);

    // Of a long chain, the end is kept: the root is what one came to see.
    const causes = causesOf(error);
    const skipped = Math.max(0, causes.length - MAX_CAUSES);

    function read(key: string): unknown {
      if (key === 'cause') return causes[skipped];
      if (!ALWAYS_READ.includes(key) || !hasGetter(error, key)) return undefined;
      return copy.attempt(error, () => ({ value: Reflect.get(error, key) }))?.value ?? UNREADABLE;
    }

    const fields = copy.properties(error, { $type: 'Error' }, keys, read);
    // Whatever else is cut, it says what it is.
    for (const key of ['name', 'message']) fields[key] ??= copy.value(read(key) ?? readProperty(error, key));
    // A subclass that sets no name is still best known by its own.
    if (fields['name'] === 'Error') fields['name'] = type.name;
    if (skipped) fields['skippedCauses'] = skipped;
    return fields;
  },
};
