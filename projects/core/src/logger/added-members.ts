// What a decorator adds to a logger. A decorator may come after its loggers, and a hub keeps no list of them, so the
// loggers' prototype answers for each name that they lack.
import type { Logger } from '../model/logger';

/** Frameworks, test runners and `await` ask any object for these. That must not run a decorator. */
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
