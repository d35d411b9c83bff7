/**
 * Returns the value that all copies of the package share under `key` on `owner`, and creates it if there is none. If
 * `owner` is frozen, nothing is shared.
 */
export function sharedAs<T>(key: symbol, create: () => T, owner: object = globalThis): T {
  const value = (Reflect.get(owner, key) as T | undefined) ?? create();
  Reflect.defineProperty(owner, key, { value, writable: true, configurable: true });
  return value;
}
