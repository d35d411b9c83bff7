// What a test provides in place of `Logger`, such as `{ warn }` or a subclass.
import type { Logger } from 'trueline';
import { noop } from '#core/base/noop';
import { METHOD_NAMES } from '#core/model/methods';

/** No spy library makes up a `context`, and a written fake seldom has the rarest method. */
export const isDouble = (log: Logger): boolean => typeof log.context !== 'string' || !log.child || !log.dirxml;

/** Gives a double a silent stand-in for each member that it lacks. */
export function completeDouble(double: Logger): Logger {
  const standIns = {
    ...Object.fromEntries(METHOD_NAMES.map((name) => [name, noop])),
    child: () => double,
    with: () => double,
    isEnabled: () => true,
  };
  // Not a wrapper, so that a later spy and a subclass's private fields both work. Not enumerable, for `toEqual`.
  for (const [name, value] of Object.entries(standIns)) {
    if (!Reflect.get(double, name)) Reflect.defineProperty(double, name, { value, writable: true, configurable: true });
  }
  return double;
}
