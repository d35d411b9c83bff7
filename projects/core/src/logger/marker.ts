import { attempt } from '../base/attempt';
import type { Guard } from '../base/guard';
import { isObject, UNREADABLE } from '../base/objects';
import { descriptorOf, ownValue, readProperty } from '../base/properties';
import type { Origin, Routing } from '../model/call';
import { siteFrom } from '../model/site';
import { appSiteIn } from '../sites/app-site';
import { parseStack } from '../sites/stack';
import { keptCall } from './keep-line';

// A marker is an argument that expands into other arguments. Markers are functions, so the search for them never
// touches a logged object. The key is registered, so that all copies of the package know it.
const EXPAND = /* @__PURE__ */ Symbol.for('trueline.marker');

type Expand = (origin: Origin, guard: Guard) => unknown[];

const marker = (expand: Expand): unknown => Object.assign(() => {}, { [EXPAND]: expand });

/**
 * Makes an argument that is computed only if the call's level is enabled, and then only once. It must be an argument
 * itself, and does not work inside an object.
 *
 * @example
 * ```ts
 * import { createLogger, lazy } from 'trueline';
 *
 * const storedKeys = lazy(() => Object.keys(localStorage));
 * createLogger('Cache').debug('keys', storedKeys);
 * ```
 */
export const lazy = (compute: () => unknown): unknown =>
  marker((_origin, guard) => [guard(compute, compute, () => UNREADABLE)]);

export function placeAt(place: unknown): Pick<Origin, 'site' | 'callers'> {
  if (!isObject(place)) return { site: false };
  const stack = readProperty(place, 'stack');
  if (typeof stack === 'string') return appSiteIn(parseStack(stack));
  // Inside a `keepLine` function, the caller's line wins over the line that the build plugin has added.
  if (ownValue(place, 'byPlugin') && keptCall()) return {};
  return { site: siteFrom((key) => readProperty(place, key)) ?? false };
}

/**
 * Makes an argument that sets the entry's `site` and is not logged itself. Pass a {@link Site}, or an error, whose
 * first stack frame outside libraries becomes the site. With any other value, the entry has no site.
 */
export const at = (place?: unknown): unknown =>
  marker((origin) => {
    // A value that throws when it is read leaves the site as it is.
    attempt(() => Object.assign(origin, { callers: undefined }, placeAt(place)));
    return [];
  });

/** An argument that is not logged, but says which destinations the entry skips. */
export const route = (routing: Routing): unknown =>
  marker((origin) => {
    Object.assign(origin, routing);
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
