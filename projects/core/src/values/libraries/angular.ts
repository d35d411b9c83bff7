import { isObject } from '../../base/objects';
import { ownValue } from '../../base/properties';
import { opaqueCopy } from '../reader';
import type { Library } from './library';

// A view holds every bound value of its template, passwords too, under no key. It also leads to the whole app.
// The shapes here are the same in Angular 17 to 22, and in production builds.

/** An `LView` is an array with its `TView` at this index. */
const TVIEW = 1;

const hasNumberAt = (value: unknown, key: string): boolean =>
  isObject(value) && key in value && typeof ownValue(value, key) === 'number';

/** Whether an object is an `LView`, or a `TNode`, which describes one node of a template and leads to all the others. */
function isView(object: object): boolean {
  try {
    if (Array.isArray(object)) return hasNumberAt(ownValue(object, TVIEW), 'expandoStartIndex');
    return hasNumberAt(object, 'directiveStylingLast');
  } catch {
    // One item that throws, such as a revoked Proxy, must not make its whole array unreadable.
    return false;
  }
}

export const angular: Library = {
  read: (object) => (isView(object) ? opaqueCopy('View') : undefined),
};
