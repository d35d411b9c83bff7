import type { Node } from 'oxc-parser';

/** A value that is given to a variable or field. */
export type Source =
  /** An expression, or with `path` what destructuring takes from it. */
  | { readonly node: Node; readonly scope: Scope; readonly path: readonly string[] }
  | { readonly from: string; readonly imported: string }
  /** A constructor parameter, which Angular fills by its type. */
  | { readonly injected: Node; readonly scope: Scope }
  /** A class, by its static fields. */
  | { readonly members: Members }
  | 'unknown';

/** Everything that a variable or field is given, anywhere in its file. */
export type Binding = Source[];

/** The fields of a class's instances, or its static ones. */
export type Members = Map<string, Binding>;

export interface Scope {
  readonly parent?: Scope;
  readonly bindings: Map<string, Binding>;
  /** Whether `var` stops here. */
  readonly holdsVars: boolean;
  /** The body of `with`, where any name may be a property. */
  readonly isOpaque?: boolean;
  /** What `this` is, if it is known. */
  readonly self?: Members;
  /** The nearest function that has a name. */
  readonly functionName?: string;
}

export const childScope = (parent: Scope, changes?: Partial<Scope>): Scope => ({
  parent,
  bindings: new Map(),
  holdsVars: false,
  self: parent.self,
  functionName: parent.functionName,
  ...changes,
});

export function bindingIn(bindings: Map<string, Binding>, name: string): Binding {
  const binding = bindings.get(name) ?? [];
  bindings.set(name, binding);
  return binding;
}

export const varScope = (scope: Scope): Scope => (scope.holdsVars || !scope.parent ? scope : varScope(scope.parent));

/** The scope that declares a name; none for a global. */
export function ownerOf(name: string, from: Scope): Scope | undefined {
  let scope: Scope | undefined = from;
  while (scope && !scope.isOpaque && !scope.bindings.has(name)) scope = scope.parent;
  return scope;
}
