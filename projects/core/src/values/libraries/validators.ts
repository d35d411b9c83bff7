import { attempt } from '../../base/attempt';
import { hasOwn, isObject } from '../../base/objects';
import { ownValue } from '../../base/properties';
import { MAX_NAME_LENGTH, type IsSecretName } from '../../redaction/secret-keys';
import { MAX_SECRET_LENGTH } from '../limits';
import type { ValueType } from '../value-type';
import type { Library } from './library';

// Ajv, class-validator, Joi, superstruct, valibot, yup and zod share this file, because their errors differ only in key
// names. A validation error names a field and repeats the rejected value, under a neutral key and in its message.
// A patch from Immer or JSON Patch names its field in the same way, so it counts as a validation error here.

/** Where a validation error names its field: as text, as a list of keys, or as a list of objects with a `key`. */
const FIELD_KEYS = ['path', 'instancePath', 'property'];

const REJECTED_VALUE_KEYS = ['input', 'data', 'value'];

/** Where a thrown error keeps its validation errors, or another error that has them. */
const NESTED_ERROR_KEYS = ['issues', 'details', 'errors', 'cause'];

const MAX_VALIDATION_ERRORS = 200;

/** Only the last steps of a field's path are checked. */
const MAX_STEPS = 10;

const isValidationError = (value: unknown): value is object =>
  isObject(value) && (hasOwn(value, 'message') || hasOwn(value, 'constraints') || hasOwn(value, 'op'));

/** Up to `count` items from the start or the end of an array. Any other value counts as one item. */
function takeItems(value: unknown, count: number, fromEnd?: boolean): unknown[] {
  if (!Array.isArray(value)) return [value];
  const length = Math.min(value.length, count);
  const start = fromEnd ? value.length - length : 0;
  return Array.from({ length }, (_, at) => ownValue(value, start + at));
}

/** One step of a path as a dotted name, or `''` if the step names no field. */
function nameOfStep(step: unknown, usesJsonPointers: boolean): string {
  const name = isObject(step) ? ownValue(step, 'key') : step;
  if (typeof name !== 'string') return '';
  const end = name.slice(-MAX_NAME_LENGTH);
  if (usesJsonPointers) return end.replaceAll('/', '.');
  return end.includes('/') ? '' : end;
}

function isAboutSecretField(object: object, isSecretName: IsSecretName): boolean {
  if (!isValidationError(object)) return false;
  // In Ajv's errors and in a patch, `/user/password` is a JSON pointer. Anywhere else it is a URL's path.
  const usesJsonPointers = hasOwn(object, 'schema') || hasOwn(object, 'op');
  const steps = FIELD_KEYS.flatMap((key) => takeItems(ownValue(object, key), MAX_STEPS, true));
  const names = steps.map((step) => nameOfStep(step, usesJsonPointers)).filter(Boolean);
  return isSecretName(names.join('.').slice(-MAX_NAME_LENGTH));
}

const isQuotable = (value: unknown): value is string =>
  typeof value === 'string' && value !== '' && value.length <= MAX_SECRET_LENGTH;

function rejectedValuesOf(validationError: object): unknown[] {
  // Joi keeps the value in `context`.
  const holders = [validationError, ownValue(validationError, 'context')].filter(isObject);
  return holders.flatMap((holder) => REJECTED_VALUE_KEYS.map((key) => ownValue(holder, key)));
}

/** The rejected secrets as a message would quote them. Without its quotes, the password `a` would match any text. */
function quotedSecretsOf(root: object, type: ValueType, isSecretName: IsSecretName): string[] | undefined {
  if (!isValidationError(root)) return undefined;
  const quoted = new Set<string>();
  // A loop over a Set also visits the items that are added during the loop.
  const validationErrors = new Set([root]);
  for (const error of validationErrors) {
    // A revoked Proxy, such as a finished Immer draft, must not make the error around it unreadable.
    attempt(() => {
      const rejected = isAboutSecretField(error, isSecretName) ? rejectedValuesOf(error) : [];
      for (const text of rejected.filter(isQuotable)) quoted.add(`"${text}"`).add(JSON.stringify(text));
      if (!type.builtIns.has('Error') || validationErrors.size > MAX_VALIDATION_ERRORS) return;
      for (const key of NESTED_ERROR_KEYS) {
        const nested = takeItems(ownValue(error, key), MAX_VALIDATION_ERRORS);
        for (const each of nested.filter(isValidationError)) validationErrors.add(each);
      }
    });
  }
  return [...quoted];
}

export const validators: Library = {
  rule: {
    keys: /^(input|data|value|branch)$/,
    isSecret: (_value, { owner }, isSecretName) => isAboutSecretField(owner, isSecretName),
  },
  secretsIn: quotedSecretsOf,
};
