/** What all copies of the package find under `key`. If the global object is locked, each copy has its own. */
export function sharedAs<T>(key: symbol, create: () => T): T {
  const value = (Reflect.get(globalThis, key) as T | undefined) ?? create();
  Reflect.set(globalThis, key, value);
  return value;
}
