import type { Guard } from '../base/guard';
import { isObject, UNREADABLE } from '../base/objects';
import type { Origin } from '../model/call';
import { siteFrom, type Site } from '../model/site';
import { parseStack } from '../sites/stack';
import { descriptorOf, readProperty } from '../values/property';

// A marker is an argument that stands for other arguments. It is a function, so that looking for
// one never touches a logged object; the key is registered, so that it works across copies.
const EXPAND = Symbol.for('trueline.marker');

type Expand = (origin: Origin, guard: Guard) => unknown[];

const marker = (expand: Expand): unknown => Object.assign(() => {}, { [EXPAND]: expand });

/** An argument that is computed once, and only if the call is enabled. */
export const lazy = (compute: () => unknown): unknown =>
  marker((_origin, guard) => [guard(compute, compute, () => UNREADABLE)]);

function siteOf(place: unknown): Site | undefined {
  if (!isObject(place)) return undefined;
  const stack = readProperty(place, 'stack');
  return typeof stack === 'string' ? parseStack(stack)[0] : siteFrom((key) => readProperty(place, key));
}

/**
 * An argument that is not logged, but sets the entry's `site`: to a given `Site`, to where an
 * error was made, or for anything else to none.
 */
export const at = (place?: unknown): unknown =>
  marker((origin) => {
    try {
      origin.site = siteOf(place) ?? false;
    } catch {
      // A hostile value has no site.
    }
    return [];
  });

function expandOf(arg: unknown): Expand | undefined {
  try {
    return typeof arg === 'function' ? descriptorOf(arg, EXPAND)?.value : undefined;
  } catch {
    return undefined;
  }
}

export const expandMarkers = (args: unknown[], origin: Origin, guard: Guard): unknown[] =>
  args.some(expandOf) ? args.flatMap((arg) => expandOf(arg)?.(origin, guard) ?? [arg]) : args;
