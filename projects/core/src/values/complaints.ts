import { hasOwn, isObject } from '../base/objects';
import { MAX_SECRET_LENGTH } from './limits';
import { ownValue } from './property';
import type { ValueType } from './value-type';

// A validator's complaint names a field and repeats the value that it refused: under a key that tells nothing, and
// quoted in its message. A patch, as Immer's or JSON Patch's, names its field in the same way.

type IsSecretName = (name: string) => boolean;

/** Where a complaint names its field: as text, or as a list of keys or of steps that have a `key`. */
const FIELD_KEYS = ['path', 'instancePath', 'property'];

/** Where it has the value. */
const VALUE_KEYS = ['input', 'data', 'value'];

/** Where an error has its complaints, or the error that has them. */
const HOLDER_KEYS = ['issues', 'details', 'errors', 'cause'];

/** The most complaints of an error that are looked at. */
const MAX_COMPLAINTS = 200;

/** A field is judged by the end of its path: so many steps, and so many characters. */
const MAX_STEPS = 10;
const MAX_PATH_LENGTH = 100;

const isComplaint = (value: unknown): value is object =>
  isObject(value) && (hasOwn(value, 'message') || hasOwn(value, 'constraints') || hasOwn(value, 'op'));

/** The first or last items of a list, or a value by itself. */
function listOf(value: unknown, most: number, side: 'first' | 'last'): unknown[] {
  if (!Array.isArray(value)) return [value];
  const length = Math.min(value.length, most);
  const start = side === 'first' ? 0 : value.length - length;
  return Array.from({ length }, (_, at) => ownValue(value, start + at));
}

/** A step as a dotted name. */
function nameOfStep(step: unknown, hasPointers: boolean): string {
  const name = isObject(step) ? ownValue(step, 'key') : step;
  if (typeof name !== 'string') return '';
  const end = name.slice(-MAX_PATH_LENGTH);
  if (hasPointers) return end.replaceAll('/', '.');
  return end.includes('/') ? '' : end;
}

/** Whether an object is a complaint about a secret field. */
export function isAboutSecret(object: object, isSecretName: IsSecretName): boolean {
  if (!isComplaint(object)) return false;
  // Beside a schema or in a patch, `/user/password` is a JSON pointer. Anywhere else it is a URL's path.
  const hasPointers = hasOwn(object, 'schema') || hasOwn(object, 'op');
  const steps = FIELD_KEYS.flatMap((key) => listOf(ownValue(object, key), MAX_STEPS, 'last'));
  const names = steps.map((step) => nameOfStep(step, hasPointers)).filter(Boolean);
  return isSecretName(names.join('.').slice(-MAX_PATH_LENGTH));
}

const isQuotable = (value: unknown): value is string =>
  typeof value === 'string' && value !== '' && value.length <= MAX_SECRET_LENGTH;

function refusedValuesOf(complaint: object): unknown[] {
  // Joi has it one level down.
  const holders = [complaint, ownValue(complaint, 'context')].filter(isObject);
  return holders.flatMap((holder) => VALUE_KEYS.map((key) => ownValue(holder, key)));
}

/** The secrets that a complaint, or an error with complaints, may quote. With the quotes, since `a` is in any text. */
export function quotedSecretsOf(root: object, type: ValueType, isSecretName: IsSecretName): string[] | undefined {
  if (!isComplaint(root)) return undefined;
  const isError = type.builtIns.has('Error');
  const quoted = new Set<string>();
  // A Set's loop also visits what is added on the way.
  const complaints = new Set([root]);
  for (const complaint of complaints) {
    try {
      const refused = isAboutSecret(complaint, isSecretName) ? refusedValuesOf(complaint) : [];
      for (const text of refused.filter(isQuotable)) quoted.add(`"${text}"`).add(JSON.stringify(text));
      if (!isError || complaints.size > MAX_COMPLAINTS) continue;
      for (const key of HOLDER_KEYS) {
        for (const each of listOf(ownValue(complaint, key), MAX_COMPLAINTS, 'first').filter(isComplaint))
          complaints.add(each);
      }
    } catch {
      // A revoked Proxy, such as an old Immer draft, must not cost the object around it.
    }
  }
  return [...quoted];
}
