import type { Decorator, Logger } from '../model/logger';

const reported = /* @__PURE__ */ new WeakSet<Decorator>();

/** Returns a decorator's methods. If it returns nothing, this throws the first time and returns `{}` after that. */
export function applyDecorator(decorator: Decorator, $delegate: Logger): Partial<Logger> {
  const methods: Partial<Logger> | undefined = decorator($delegate);
  if (methods) return methods;
  if (reported.has(decorator)) return {};
  reported.add(decorator);
  throw TypeError(
    `trueline: the decorator ${decorator.name || '(anonymous)'} returned nothing. ` +
      'Return the methods that it replaces or adds, or $delegate itself.',
  );
}
