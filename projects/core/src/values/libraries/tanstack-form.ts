import { ownValue } from '../../base/properties';
import { VALUE_KEYS } from '../../redaction/secret-keys';
import type { Library } from './library';

function isPasswordField(object: object): boolean {
  const name = ownValue(object, 'name');
  return typeof name === 'string' && /password$/i.test(name) && 'form' in object;
}

export const tanstackForm: Library = {
  // A field keeps its value in a store, several levels below its name.
  rule: {
    keys: VALUE_KEYS,
    isSecret: (_value, { parents }, isSecretName) => !!parents?.some(isPasswordField) && isSecretName('password'),
  },
};
