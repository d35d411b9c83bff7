import { hasOwn, isObject } from '../../base/objects';
import { ownValue } from '../../base/properties';
import { MAX_NAME_LENGTH, type IsSecretName } from '../../redaction/secret-keys';
import type { Library } from './library';

// Ajv, class-validator, Joi, superstruct, valibot, yup and zod share this file, because their errors differ only in key
// names. A validation error names a field and repeats the rejected value, under a neutral key and in its message.
// A patch from Immer or JSON Patch names its field in the same way, so it counts as a validation error here.

/** Where a validation error names its field: as text, as a list of keys, or as a list of objects with a `key`. */
const FIELD_KEYS = ['path', 'instancePath', 'property'];

/** Only the last steps of a field's path are checked. */
const MAX_STEPS = 10;

const isValidationError = (object: object): boolean =>
  ['message', 'constraints', 'op'].some((key) => hasOwn(object, key));

function stepsAt(object: object, key: string): unknown[] {
  const path = ownValue(object, key);
  return Array.isArray(path) ? path.slice(-MAX_STEPS) : [path];
}

function isAboutSecretField(object: object, isSecretName: IsSecretName): boolean {
  if (!isValidationError(object)) return false;
  const steps = FIELD_KEYS.flatMap((key) => stepsAt(object, key));
  const names = steps.map((step) => (isObject(step) ? ownValue(step, 'key') : step));
  const field = names
    .filter((name) => typeof name === 'string')
    .join('.')
    .slice(-MAX_NAME_LENGTH);
  // In Ajv's errors and in a patch, `/user/password` is a JSON pointer. Anywhere else it is a URL's path.
  const mayHaveSlashes = hasOwn(object, 'schema') || hasOwn(object, 'op');
  return (mayHaveSlashes || !field.includes('/')) && isSecretName(field.replaceAll('/', '.'));
}

export const validators: Library = {
  rule: {
    keys: /^(input|data|value|branch)$/,
    isSecret: (_value, { owner }, isSecretName) => isAboutSecretField(owner, isSecretName),
  },
};
