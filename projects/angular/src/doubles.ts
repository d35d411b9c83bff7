// A double is what a test provides in place of `Logger`, such as `{ warn }` or a subclass.
import { hub, type Logger } from 'trueline';
import { noop } from '#core/base/noop';

/** Spy libraries give no string `context`, and a hand-written fake rarely has `dirxml`. */
export const isDouble = (log: Logger): boolean => typeof log.context !== 'string' || !log.child || !log.dirxml;

/** Adds a silent default for each member that a double lacks. */
export function completeDouble(double: Logger): Logger {
  const methodNames = Object.keys(hub.logger()).filter((name) => name !== 'context');
  const defaults = {
    ...Object.fromEntries(methodNames.map((name) => [name, noop])),
    child: () => double,
    with: () => double,
    isEnabled: () => true,
  };
  // The double is not wrapped, so later spies and private fields work. The defaults are not enumerable, for `toEqual`.
  for (const [name, value] of Object.entries(defaults)) {
    if (!Reflect.get(double, name)) Reflect.defineProperty(double, name, { value, writable: true, configurable: true });
  }
  return double;
}
