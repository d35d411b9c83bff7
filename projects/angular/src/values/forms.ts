import { lastOf } from '#core/base/lists';
import { NO_SECRET, REDACTED } from '#core/model/markers';
import { passwordsOnPage } from '#core/redaction/page-passwords';
import { mapProperties, type Kind, type Members } from './kind';

// Redaction hides a control's `value` if its `name` is a secret key. This file also hides what a password input holds.

/** Makes redaction show an object even under a secret key. The object's own properties are still checked. */
export const markAsNoSecret = <T extends object>(value: T): T =>
  Object.defineProperty(value, NO_SECRET, { value: true });

/** Deeper than any real form. It also ends a cycle. */
const MAX_DEPTH = 8;

/** Copies plain data, and passes each string through `change`. */
function mapStrings(value: unknown, change: (text: string) => string, depth = MAX_DEPTH): unknown {
  if (typeof value === 'string') return value && change(value);
  if (!value || !depth) return value;
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change, depth - 1));
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return mapProperties(value, (each) => mapStrings(each, change, depth - 1));
}

/** Hides each string that equals the value of a password input on the page. A control has no link to its own input. */
export function withoutPasswords(value: unknown, depth?: number): unknown {
  const passwords = passwordsOnPage();
  return passwords.length ? mapStrings(value, (text) => (passwords.includes(text) ? REDACTED : text), depth) : value;
}

/** Removes a control's value from its errors. Some validators, such as `pattern`, repeat the value that they reject. */
function withoutValues(errors: unknown, value: unknown): unknown {
  const texts = new Set<string>();
  mapStrings(value, (text) => {
    texts.add(text);
    return text;
  });
  return mapStrings(errors, (text) => (texts.has(text) ? '[The value]' : text));
}

/** The errors of a control and of its descendants, by path. */
function errorsIn({ errors, value, controls = {} }: Members, path: string[] = []): [path: string, errors: object][] {
  const nested = Object.entries<Members>(controls).flatMap(([name, control]) => errorsIn(control, [...path, name]));
  return errors
    ? [[path.join('.'), markAsNoSecret({ ...(withoutValues(errors, value) as object) })], ...nested]
    : nested;
}

function pathOf(control: Members): string[] {
  const { parent } = control;
  const name = parent && Object.keys(parent.controls).find((key) => parent.controls[key] === control);
  return name ? [...pathOf(parent), name] : [];
}

function nameProperty(ownName: string | undefined, path: string[]): { name?: string } {
  const name = (ownName && ownName !== lastOf(path) ? [ownName, ...path] : path).join('.');
  return name ? { name } : {};
}

function showControl(control: Members, ownName?: string): Members {
  const { value, status, errors, controls } = control;
  const groupType = Array.isArray(controls) ? 'FormArray' : 'FormGroup';
  return {
    $type: controls ? groupType : 'FormControl',
    ...nameProperty(ownName, pathOf(control)),
    value: withoutPasswords(value),
    status,
    errors: controls ? Object.fromEntries(errorsIn(control)) : withoutValues(errors, value),
  };
}

/** `NgForm`, `NgModel`, and the directives of reactive forms. */
function showDirective(directive: Members, ownName?: string): unknown {
  const { control, name } = directive;
  // A directive has no control before its first change detection.
  if (!control) return { name };
  const templateType = 'ngSubmit' in directive ? 'NgForm' : 'NgModel';
  const isReactive = 'directives' in directive || '_ngModelWarningSent' in directive;
  // Inside a form, the control's path already ends with the directive's name.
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
    ...nameProperty(ownName, pathTo(field)),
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
