// A decorator can add members to loggers that already exist, and a hub keeps no list of its loggers. So their prototype
// is a Proxy, which asks the decorators for any name that a logger lacks.
import type { Logger } from '../model/logger';

/** Frameworks, test runners and `await` read these names on any object. That must not run a decorator. */
const PROBES = /^([$_@]|then$|toJSON$|ngOn|nodeType$|tagName$|asymmetricMatch$|length$)/;

export const isProbe = (name: string): boolean => PROBES.test(name);

const lookUps = /* @__PURE__ */ new WeakMap<object, (name: string) => unknown>();

const ADDED_MEMBERS = /* @__PURE__ */ new Proxy(
  {},
  {
    get(plain, name, logger) {
      if (name in plain || typeof name === 'symbol' || isProbe(name)) return Reflect.get(plain, name, logger);
      return lookUps.get(logger)?.(name);
    },
  },
);

export function withAddedMembers(logger: Logger, lookUp: (name: string) => unknown): Logger {
  lookUps.set(logger, lookUp);
  return Object.setPrototypeOf(logger, ADDED_MEMBERS);
}
