import { hasOwn } from '../../base/objects';
import { opaqueCopy } from '../reader';
import type { Library } from './library';

const isFiber = (object: object): boolean => hasOwn(object, 'memoizedState') && hasOwn(object, 'stateNode');

export const react: Library = {
  // Events and elements lead to a fiber. Its hook state holds a form's passwords, under no secret key.
  read: (object, type) => (!type.isPlain && isFiber(object) ? opaqueCopy('FiberNode') : undefined),
};
