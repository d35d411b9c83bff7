import { ownValue } from '../../base/properties';
import { VALUE_KEYS, type IsSecretName } from '../../redaction/secret-keys';
import type { Library } from './library';

function isSecretField(object: object, isSecretName: IsSecretName): boolean {
  const name = ownValue(object, 'name');
  return typeof name === 'string' && isSecretName(name) && 'form' in object;
}

export const tanstackForm: Library = {
  // A field keeps its value in a store, several levels below its name.
  rule: {
    keys: VALUE_KEYS,
    isSecret: (_value, { parents }, isSecretName) => !!parents?.some((parent) => isSecretField(parent, isSecretName)),
  },
};
