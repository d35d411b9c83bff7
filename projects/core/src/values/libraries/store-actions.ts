import { ownValue, readProperty } from '../../base/properties';
import type { IsSecretName } from '../../redaction/secret-keys';
import type { Library } from './library';

// Redux, NgRx and NGXS share this file, because their actions differ only in where the `type` is.

/** Whether an action's type names a secret, as `auth/setToken` and `[Auth] Token Refreshed` do. */
function isSecretAction(action: object, isSecretName: IsSecretName): boolean {
  // In NGXS, the type is a static member of the action's class.
  const type = ownValue(action, 'type') ?? ownValue(Object(readProperty(action, 'constructor')), 'type');
  // The payload of `auth/resetPassword/rejected` is the reason for the failure.
  if (typeof type !== 'string' || /fail|reject|error/i.test(type)) return false;
  // The prefix names the slice or the source, and does not count: `forgotPassword/setEmail` has no secret.
  const event = type.replace(/^\[.*?]|^[^/]*\//, '');
  return isSecretName(event) || isSecretName(event.replace(/\W+/g, '.'));
}

export const storeActions: Library = {
  rule: {
    keys: /^payload$/,
    isSecret: (value, { owner }, isSecretName) => typeof value === 'string' && isSecretAction(owner, isSecretName),
  },
};
