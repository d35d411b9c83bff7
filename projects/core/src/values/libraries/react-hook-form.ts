import type { Library } from './library';

export const reactHookForm: Library = {
  // `errors.password` says why the password is invalid, and does not hold the password.
  isNoSecret: (object) => 'type' in object && 'message' in object && !('value' in object),
};
