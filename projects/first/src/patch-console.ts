// Puts one relay under, and one over, each later wrapper around the console. See docs/contributing/lines.md.
import { page } from '#core/base/page-state';
import type { Method } from '#core/model/call';
import { consoleMethodOf, METHOD_NAMES } from '#core/model/methods';
import { isWrapped, registerRelay } from '#core/relay/wrappers';
import { InnerRelay, cameFirst, first, OuterRelay } from './relays';

/** The console has this key while `captureConsole` has patched it. */
const CAPTURED = Symbol.for('trueline.bypass');

/** Replaces each console method with an inner relay. A frozen console stays as it is. */
function installInnerRelays(): void {
  for (const name of new Set(METHOD_NAMES.map(consoleMethodOf))) {
    const original = console[name] as Method | undefined;
    if (typeof original !== 'function') continue;
    const relay = registerRelay(new InnerRelay(original).toMethod(), isWrapped(original));
    if (Reflect.set(console, name, relay)) cameFirst.set(name, !isWrapped(original) && !(CAPTURED in console));
  }
}

/** Puts an outer relay over each assigned wrapper. `defineProperty` is left alone, as Sinon checks for its own spy. */
function set(real: Console, name: string | symbol, value: Method): boolean {
  // When a wrapper is removed, one of our own relays is assigned again.
  const isWrapper = cameFirst.has(name as string) && typeof value === 'function' && !page.relays.has(value);
  return Reflect.set(real, name, isWrapper ? registerRelay(new OuterRelay(value).toMethod(value), true) : value);
}

export function patchConsole(): void {
  if (page.first) return;
  page.first = first;
  installInnerRelays();
  // This is a Proxy because accessors would not work: Sinon cannot spy on one, and React replaces it.
  Reflect.set(globalThis, 'console', new Proxy(console, { set }));
}
