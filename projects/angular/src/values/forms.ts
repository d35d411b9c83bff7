import { lastOf } from '#core/base/lists';
import { mapProperties, type Kind, type Members } from './kind';

// The hub hides `value` where `name` is a secret key. A field that is bound to a password input is hidden here.

/** Tells the hub that an object is no secret, whatever key it is under. What is inside it is still judged. */
const NO_SECRET = /* @__PURE__ */ Symbol.for('trueline.noSecret');

export const noSecret = <T extends object>(value: T): T => Object.defineProperty(value, NO_SECRET, { value: true });

/** Far past any form, and an end to a value with cycles. */
const MAX_DEPTH = 8;

/** A copy of plain data with each text passed through `change`. */
function mapTexts(value: unknown, change: (text: string) => string, depth = MAX_DEPTH): unknown {
  if (typeof value === 'string') return value && change(value);
  if (!value || !depth) return value;
  if (Array.isArray(value)) return value.map((item) => mapTexts(item, change, depth - 1));
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return mapProperties(value, (each) => mapTexts(each, change, depth - 1));
}

/** By `autocomplete` too, which finds a password that its user has made visible. */
const holdsPassword = ({ type, autocomplete, value }: HTMLInputElement): boolean =>
  value !== '' && (type === 'password' || autocomplete.endsWith('password'));

/** A control does not know its input, so a password is known by being what a password input of the page holds. */
export function withoutPasswords(value: unknown, depth?: number): unknown {
  const inputs = Array.from(globalThis.document?.getElementsByTagName('input') ?? []);
  const passwords = inputs.filter(holdsPassword).map((input) => input.value);
  return passwords.length ? mapTexts(value, (text) => (passwords.includes(text) ? '[Redacted]' : text), depth) : value;
}

/** Validators repeat the value that they turn down, as `pattern` does. */
function withoutValues(errors: unknown, value: unknown): unknown {
  const texts = new Set<string>();
  mapTexts(value, (text) => {
    texts.add(text);
    return text;
  });
  return mapTexts(errors, (text) => (texts.has(text) ? '[The value]' : text));
}

/** The errors of a control and of all inside it, by path. */
function errorsIn({ errors, value, controls = {} }: Members, path: string[] = []): [path: string, errors: object][] {
  const nested = Object.entries<Members>(controls).flatMap(([name, control]) => errorsIn(control, [...path, name]));
  return errors ? [[path.join('.'), noSecret({ ...(withoutValues(errors, value) as object) })], ...nested] : nested;
}

function pathOf(control: Members): string[] {
  const { parent } = control;
  const name = parent && Object.keys(parent.controls).find((key) => parent.controls[key] === control);
  return name ? [...pathOf(parent), name] : [];
}

function namedBy(ownName: string | undefined, path: string[]): { name?: string } {
  const name = (ownName && ownName !== lastOf(path) ? [ownName, ...path] : path).join('.');
  return name ? { name } : {};
}

function showControl(control: Members, ownName?: string): Members {
  const { value, status, errors, controls } = control;
  const groupType = Array.isArray(controls) ? 'FormArray' : 'FormGroup';
  return {
    $type: controls ? groupType : 'FormControl',
    ...namedBy(ownName, pathOf(control)),
    value: withoutPasswords(value),
    status,
    errors: controls ? Object.fromEntries(errorsIn(control)) : withoutValues(errors, value),
  };
}

/** `NgForm`, `NgModel`, and the directives of reactive forms. */
function showDirective(directive: Members, ownName?: string): unknown {
  const { control, name } = directive;
  // Before its first change detection, it has no control.
  if (!control) return { name };
  const templateType = 'ngSubmit' in directive ? 'NgForm' : 'NgModel';
  const isReactive = 'directives' in directive || '_ngModelWarningSent' in directive;
  // In a form, the control knows its own name.
  const shown = showControl(control, control.parent ? ownName : (name ?? ownName));
  return { ...shown, $type: isReactive ? 'FormDirective' : templateType };
}

/** The state of a signal form, or of one of its fields. */
export function showField(field: Members, ownName?: string): Members {
  const pathTo = (each: Members): string[] => each['structure'].pathKeys();
  const value = field['value']();
  const errors = field['errorSummary']().map(({ fieldTree, formField: _input, __brand, ...error }: Members) => ({
    field: fieldTree && pathTo(fieldTree()).join('.'),
    ...error,
  }));
  return {
    $type: 'Field',
    ...namedBy(ownName, pathTo(field)),
    value: withoutPasswords(value),
    valid: field['valid'](),
    errors: withoutValues(errors, value),
  };
}

export const FORM_KINDS: readonly Kind[] = [
  { has: ['updateValueAndValidity', 'getRawValue'], show: showControl },
  { has: ['control', 'path', 'statusChanges'], show: showDirective },
  { has: ['errorSummary', 'structure'], show: showField },
];
