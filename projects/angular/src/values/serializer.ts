import { isSignal } from '@angular/core';
import { isFlagOrEmpty } from '#core/base/objects';
import { FORM_KINDS, noSecret, showField, withoutPasswords } from './forms';
import { mapProperties, readSignal, type Kind, type Members } from './kind';
import { KINDS } from './kinds';

const kindOf = (value: object): Kind | undefined => KINDS.find(({ has }) => has.every((member) => member in value));

const classHas = (value: object, ...keys: string[]): boolean => keys.some((key) => key in Object(value.constructor));

const isDirective = (value: object): boolean => classHas(value, 'ɵcmp', 'ɵdir');
const isService = (value: object): boolean => classHas(value, 'ɵprov');

/** A signal form is a function that has its fields in place of a function's methods. */
const isFieldTree = (value: unknown): value is () => Members =>
  typeof value === 'function' && Object.getPrototypeOf(value) === Function.prototype && !value.bind;

/** How deep a component's own data is searched for what its password inputs hold. */
const MODEL_DEPTH = 2;

/** Shown even under a key such as `password`: a form, which hides its own value, or a signal that holds no secret. */
class OpenMember {
  constructor(readonly show: () => unknown) {}
}

/** A service that keeps its state in signals. */
const isStore = (value: object): boolean =>
  isService(value) && Object.values(mapProperties(value, (member) => isSignal(member))).includes(true);

/** Not a form's model with a `subscribe` checkbox. */
function isStream(value: object): boolean {
  const own = Object.getOwnPropertyDescriptor(value, 'subscribe');
  return own ? typeof own.value === 'function' : 'subscribe' in value;
}

/** These lead to the whole app. */
const isPlumbing = (value: object): boolean =>
  isService(value) ||
  isDirective(value) ||
  classHas(value, '__NG_ELEMENT_ID__') ||
  isStream(value) ||
  '_lView' in value;

/** A dialog's or a snack bar's reference leads to these, and they to all that Angular keeps. Each with its telling members. */
const INNARDS: readonly { readonly name: string; readonly has: readonly string[] }[] = [
  { name: 'ApplicationRef', has: ['attachView', 'tick'] },
  { name: 'NgZone', has: ['runOutsideAngular', 'runGuarded'] },
  { name: 'ViewRef', has: ['_lView', 'markForCheck'] },
  { name: 'Injector', has: ['injectorDefTypes'] },
  { name: 'Injector', has: ['_lView', '_tNode', 'get'] },
  { name: 'OverlayRef', has: ['backdropElement', 'overlayElement'] },
];

function memberOf(owner: object, value: unknown, key: string): unknown {
  if (isFieldTree(value)) return noSecret(new OpenMember(() => showField(value(), key)));
  if (isSignal(value) && isFlagOrEmpty(readSignal(value))) return noSecret(new OpenMember(() => serialize(value)));
  if (typeof value !== 'object' || !value) return withoutPasswords(value);
  if ('groupCollapsed' in value) return '[Logger]';
  const kind = kindOf(value);
  if (kind) return FORM_KINDS.includes(kind) ? noSecret(new OpenMember(() => kind.show(value, key))) : value;
  if (isDirective(owner) && isStore(value)) return value;
  return isPlumbing(value) ? `[${value.constructor.name}]` : withoutPasswords(value, MODEL_DEPTH);
}

function serialize(value: object): unknown {
  if (value instanceof OpenMember) return value.show();
  if (isFieldTree(value)) return showField(value());
  if (isSignal(value)) return { $type: 'Signal', value: withoutPasswords(readSignal(value), MODEL_DEPTH) };
  const kind = kindOf(value);
  if (kind) return kind.show(value);
  const innards = INNARDS.find(({ has }) => has.every((member) => member in value));
  if (innards) return `[${innards.name}]`;
  const hasMembers = isDirective(value) || (isService(value) && !('toJSON' in value));
  return hasMembers ? mapProperties(value, (member, key) => memberOf(value, member, key)) : undefined;
}

/** The mark has the hub ask the app's own serializers first. */
export const serializeAngular = /* @__PURE__ */ Object.assign(serialize, { [Symbol.for('trueline.fallback')]: true });
