import { attempt } from '../../base/attempt';
import { ownValue } from '../../base/properties';
import { opaqueCopy } from '../reader';
import type { Library } from './library';

// A view holds every bound value of its template, passwords too, under no key. It also leads to the whole app.
// Angular calls it an `LView`: an array that starts with a header. Production builds keep this shape.

/** The header is longer than this, so most arrays need no further check. */
const MIN_VIEW_LENGTH = 20;

/** The header has the template's description, a `TView`, at this index. */
const TVIEW = 1;

/** The value may be `null` or a revoked Proxy, which must not make the array around it unreadable. */
const hasNumber = (value: unknown, key: string): boolean =>
  typeof attempt(() => ownValue(value as object, key)) === 'number';

const isView = (array: readonly unknown[]): boolean =>
  array.length > MIN_VIEW_LENGTH && hasNumber(ownValue(array, TVIEW), 'expandoStartIndex');

export const angular: Library = {
  readArray: (array) => (isView(array) ? opaqueCopy('View') : undefined),
  // A `TNode` describes one element of a template, and leads to all the others.
  read: (object) => (hasNumber(object, 'injectorIndex') ? opaqueCopy('TNode') : undefined),
};
