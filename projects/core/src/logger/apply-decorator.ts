import type { Decorator, Logger } from '../model/logger';

const blamed = /* @__PURE__ */ new WeakSet<Decorator>();

/** Gives a decorator's methods. If it returns none, this throws the first time, and gives `{}` after that. */
export function applyDecorator(decorator: Decorator, $delegate: Logger): Partial<Logger> {
  const methods: Partial<Logger> | undefined = decorator($delegate);
  if (methods) return methods;
  if (blamed.has(decorator)) return {};
  blamed.add(decorator);
  throw TypeError(
    `trueline: the decorator ${decorator.name || '(anonymous)'} returned nothing. ` +
      'Return the methods that it replaces or adds, as in ($delegate) => ({ info: … }), or $delegate itself.',
  );
}
