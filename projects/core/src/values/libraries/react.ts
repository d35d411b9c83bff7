import { hasOwn } from '../../base/objects';
import { ownValue } from '../../base/properties';
import { isFromPasswordInput, TYPED_TEXT_KEYS } from '../../redaction/secret-keys';
import { opaqueCopy } from '../reader';
import type { Library } from './library';

const isFiber = (object: object): boolean => hasOwn(object, 'memoizedState') && hasOwn(object, 'stateNode');

export const react: Library = {
  // Events and elements lead to a fiber. Its hook state holds a form's passwords, under no secret key.
  read: (object, type) => (!type.isPlain && isFiber(object) ? opaqueCopy('FiberNode') : undefined),
  // React's event wraps the browser's, which alone knows an input inside a shadow root.
  rule: { keys: TYPED_TEXT_KEYS, isSecret: (_value, { owner }) => isFromPasswordInput(ownValue(owner, 'nativeEvent')) },
};
