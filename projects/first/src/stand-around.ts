// Stands both below and above whatever wraps the console later. docs/line-numbers.md has the long form.
import { page } from '#core/base/page-state';
import type { Method } from '#core/model/call';
import { consoleMethodOf, METHOD_NAMES } from '#core/model/methods';
import { isWrapped, registerRelay } from '#core/relay/wrappers';
import { Bottom, cameFirst, first, Top } from './relays';

/** On the console while `captureConsole` has patched it. */
const CAPTURED = Symbol.for('trueline.bypass');

/** Puts a bottom in the place of each method. On a frozen console it puts none. */
function standBelow(): void {
  for (const name of new Set(METHOD_NAMES.map(consoleMethodOf))) {
    const original = console[name] as Method | undefined;
    if (typeof original !== 'function') continue;
    const bottom = registerRelay(new Bottom(original).toMethod(), isWrapped(original));
    if (Reflect.set(console, name, bottom)) cameFirst.set(name, !isWrapped(original) && !(CAPTURED in console));
  }
}

/** Puts a top over each wrapper that is assigned. Not over one that is defined: Sinon checks that its spy is in place. */
function set(real: Console, name: string | symbol, value: Method): boolean {
  // One of our own comes back when a wrapper is taken off.
  const isWrapper = cameFirst.has(name as string) && typeof value === 'function' && !page.relays.has(value);
  return Reflect.set(real, name, isWrapper ? registerRelay(new Top(value).toMethod(value), true) : value);
}

export function standAroundWrappers(): void {
  if (page.first) return;
  page.first = first;
  standBelow();
  // Not an accessor for each method: Sinon cannot spy on one, and React replaces it.
  Reflect.set(globalThis, 'console', new Proxy(console, { set }));
}
