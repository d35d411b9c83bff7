import { isSignal } from '@angular/core';
import type { Serializer } from 'trueline';
import { isNeverSecret } from '#core/base/objects';
import { FORM_KINDS, markAsNoSecret, showField, withoutPasswords } from './forms';
import { mapProperties, readSignal, type Members } from './kind';
import { kindOf } from './kinds';

const hasStaticMember = (value: object, ...keys: string[]): boolean =>
  keys.some((key) => key in Object(value.constructor));

const isDirective = (value: object): boolean => hasStaticMember(value, 'ɵcmp', 'ɵdir');
const isService = (value: object): boolean => hasStaticMember(value, 'ɵprov');

/** A signal form is a Proxy of a function. Its properties are the form's fields, so it has no `bind`. */
const isFieldTree = (value: unknown): value is () => Members =>
  typeof value === 'function' && Object.getPrototypeOf(value) === Function.prototype && !value.bind;

/** A component's data is searched this deep for the values of the page's password inputs. */
const MODEL_DEPTH = 2;

/** Wraps a member that is shown even under a key such as `password`: a form, which hides its own value, or an empty signal. */
class NonSecret {
  constructor(readonly show: () => unknown) {
    markAsNoSecret(this);
  }
}

/** A service that keeps its state in signals. */
const isStore = (value: object): boolean =>
  isService(value) && Object.values(mapProperties(value, (member) => isSignal(member))).includes(true);

/** An own `subscribe` must be a function, because a form's model may have a checkbox of that name. */
function isStream(value: object): boolean {
  const own = Object.getOwnPropertyDescriptor(value, 'subscribe');
  return own ? typeof own.value === 'function' : 'subscribe' in value;
}

/** Angular marks what it injects per element, such as a `TemplateRef` or a `DestroyRef`, with `__NG_ELEMENT_ID__`. */
const leadsToWholeApp = (value: object): boolean =>
  isService(value) || isDirective(value) || hasStaticMember(value, '__NG_ELEMENT_ID__') || isStream(value);

/** What to record for one member of a component, a directive or a service. */
function showMember(owner: object, value: unknown, key: string): unknown {
  if (isFieldTree(value)) return new NonSecret(() => showField(value(), key));
  if (isSignal(value) && isNeverSecret(readSignal(value))) return new NonSecret(() => serialize(value));
  if (typeof value !== 'object' || !value) return withoutPasswords(value);
  if ('groupCollapsed' in value) return '[Logger]';
  const kind = kindOf(value);
  if (kind) return FORM_KINDS.includes(kind) ? new NonSecret(() => kind.show(value, key)) : value;
  if (isDirective(owner) && isStore(value)) return value;
  return leadsToWholeApp(value) ? `[${value.constructor.name}]` : withoutPasswords(value, MODEL_DEPTH);
}

function serialize(value: object): unknown {
  if (value instanceof NonSecret) return value.show();
  if (isFieldTree(value)) return showField(value());
  if (isSignal(value)) return { $type: 'Signal', value: withoutPasswords(readSignal(value), MODEL_DEPTH) };
  const kind = kindOf(value);
  if (kind) return kind.show(value);
  const showsMembers = isDirective(value) || (isService(value) && !('toJSON' in value));
  return showsMembers ? mapProperties(value, (member, key) => showMember(value, member, key)) : undefined;
}

/** The symbol makes the hub try the app's own serializers first. */
const asFallback = (serializer: Serializer): Serializer =>
  Object.assign(serializer, { [Symbol.for('trueline.fallback')]: true });

export const serializeAngular = /* @__PURE__ */ asFallback(serialize);
