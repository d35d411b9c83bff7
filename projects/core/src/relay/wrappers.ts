import { isNative } from '../base/objects';
import { page } from '../base/page-state';
import type { Method, Print } from '../model/call';

/** Whether a script's wrapper lies between a console method and the real console. */
export function isWrapped(method: unknown): boolean {
  if (typeof method !== 'function') return false;
  const known = page.isWrapped.get(method);
  if (known !== undefined) return known;
  // Sentry's wrappers return the source of the native function. But unlike a built-in, they have a `prototype`.
  const isScript = !isNative(method) || 'prototype' in method;
  page.isWrapped.set(method, isScript);
  return isScript;
}

/** Registers one of our replacements for a console method, and whether it calls a script's wrapper. */
export function registerRelay(relay: Method, leadsToWrapper: boolean): Method {
  page.relays.add(relay);
  page.isWrapped.set(relay, leadsToWrapper);
  return relay;
}

/** `() => method.apply(console, args)`, with no script frame. */
export const bindCall = (method: Method, args: readonly unknown[]): Print =>
  Reflect.apply.bind(null, method, console, args) as Print;
