import { hasOwn, isObject } from '../base/objects';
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

/** The most steps of a path, and the most complaints of an error, that are looked at. */
const MAX_ITEMS = 200;

const isComplaint = (value: unknown): value is object =>
  isObject(value) && (hasOwn(value, 'message') || hasOwn(value, 'constraints') || hasOwn(value, 'op'));

const listOf = (value: unknown): unknown[] =>
  Array.isArray(value)
    ? Array.from({ length: Math.min(value.length, MAX_ITEMS) }, (_, at) => ownValue(value, at))
    : [value];

function namesIn(step: unknown, hasPointers: boolean): string[] {
  const name = isObject(step) ? ownValue(step, 'key') : step;
  if (typeof name !== 'string') return [];
  return hasPointers || !name.startsWith('/') ? name.split('/') : [];
}

/** Whether an object is a complaint about a secret field. */
export function isAboutSecret(object: object, isSecretName: IsSecretName): boolean {
  if (!isComplaint(object)) return false;
  // Beside a schema or in a patch, `/user/password` is a JSON pointer. Anywhere else it is a URL's path.
  const hasPointers = hasOwn(object, 'schema') || hasOwn(object, 'op');
  const names = FIELD_KEYS.flatMap((key) => listOf(ownValue(object, key))).flatMap((step) =>
    namesIn(step, hasPointers),
  );
  // With a dot after it, a name is judged as an object's.
  return names.some((name, at) => isSecretName(at < names.length - 1 ? `${name}.` : name));
}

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
    const refused = isAboutSecret(complaint, isSecretName) ? refusedValuesOf(complaint) : [];
    for (const value of refused) {
      if (value && typeof value === 'string') quoted.add(`"${value}"`).add(JSON.stringify(value));
    }
    if (!isError || complaints.size > MAX_ITEMS) continue;
    const inner = HOLDER_KEYS.flatMap((key) => listOf(ownValue(complaint, key)));
    for (const each of inner.filter(isComplaint)) complaints.add(each);
  }
  return [...quoted];
}
