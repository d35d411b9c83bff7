import { hasOwn, isObject, UNREADABLE } from '../../base/objects';
import { hasGetter, ownValue, readProperty } from '../../base/properties';
import { MAX_CAUSES } from '../limits';
import type { Reader } from '../reader';
import { keysWorthShowing } from './platform';

/** Read even if they are getters, as the console does. */
const ALWAYS_READ = ['name', 'message', 'stack'];

/** Shown even if they are not enumerable: the `issues` of a Standard Schema error, and a SuppressedError's `suppressed`. */
const HIDDEN_KEYS = ['issues', 'suppressed'];

/** A Proxy can make up an endless chain. */
const MAX_CHAIN = 1000;

/** graphql-js has an error's cause in `originalError`, which is not enumerable. */
const causeOf = (error: object): unknown =>
  ownValue(error, 'cause') ?? (hasOwn(error, 'locations') ? ownValue(error, 'originalError') : undefined);

/** The errors that led to this one, the root last. */
function causesOf(error: object): unknown[] {
  const causes = new Set<unknown>();
  let cause = causeOf(error);
  while (isObject(cause) && !causes.has(cause) && causes.size < MAX_CHAIN) {
    causes.add(cause);
    // A promise must not be looked at.
    cause = cause instanceof Promise ? undefined : causeOf(cause);
  }
  return [...causes];
}

export const errorReader: Reader = {
  appliesTo: (type) => type.builtIns.has('Error'),
  read(error, type, copy) {
    // The other getters of a DOMException only repeat its name and its stack.
    const redundant = type.builtIns.get('DOMException') ?? {};
    const isShown = (key: string): boolean => ALWAYS_READ.includes(key) || !hasOwn(redundant, key);
    const hidden = HIDDEN_KEYS.filter((key) => key in error);
    if (causeOf(error)) hidden.push('cause');
    const keys = [...new Set([...keysWorthShowing(error, type), ...hidden])].filter(isShown);

    // A long chain keeps its last causes, because the root cause matters most.
    const causes = causesOf(error);
    const skipped = Math.max(0, causes.length - MAX_CAUSES);

    function read(key: string): unknown {
      if (key === 'cause') return causes[skipped];
      if (!ALWAYS_READ.includes(key) || !hasGetter(error, key)) return undefined;
      return copy.tryHook(error, () => ({ value: Reflect.get(error, key) }))?.value ?? UNREADABLE;
    }

    const fields = copy.properties(error, { $type: 'Error' }, keys, read);
    // The name and the message are kept even if the limits cut the other properties.
    for (const key of ['name', 'message']) fields[key] ??= copy.value(read(key) ?? readProperty(error, key));
    // A subclass that does not set `name` is shown by its class name.
    if (fields['name'] === 'Error') fields['name'] = type.name;
    if (skipped) fields['skippedCauses'] = skipped;
    return fields;
  },
};
