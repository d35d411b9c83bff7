import type { Node } from 'oxc-parser';

/** A value that is assigned to a variable or field. */
export type AssignedValue =
  /** An expression. `path` holds the keys that destructuring reads from it. */
  | { readonly node: Node; readonly scope: LexicalScope; readonly path: readonly string[] }
  | { readonly from: string; readonly imported: string }
  /** A constructor parameter, which Angular fills by its type. */
  | { readonly injected: Node; readonly scope: LexicalScope }
  /** A class, represented by its static fields. */
  | { readonly members: Members }
  | 'unknown';

/** Every value that is assigned to a variable or field, anywhere in its file. */
export type Binding = AssignedValue[];

/** The fields of a class's instances, or its static ones. */
export type Members = Map<string, Binding>;

export interface LexicalScope {
  readonly parent?: LexicalScope;
  readonly bindings: Map<string, Binding>;
  /** Whether `var` declarations are hoisted to this scope. */
  readonly isVarScope: boolean;
  /** True in the body of `with`, where any name may be a property. */
  readonly isOpaque?: boolean;
  /** What `this` is, if it is known. */
  readonly self?: Members;
  /** The nearest function that has a name. */
  readonly functionName?: string;
}

export const childScope = (parent: LexicalScope, changes?: Partial<LexicalScope>): LexicalScope => ({
  parent,
  bindings: new Map(),
  isVarScope: false,
  self: parent.self,
  functionName: parent.functionName,
  ...changes,
});

export function bindingIn(bindings: Map<string, Binding>, name: string): Binding {
  const binding = bindings.get(name) ?? [];
  bindings.set(name, binding);
  return binding;
}

export const nearestVarScope = (scope: LexicalScope): LexicalScope =>
  scope.isVarScope || !scope.parent ? scope : nearestVarScope(scope.parent);

/** The scope that declares a name, or `undefined` for a global. */
export function declaringScope(name: string, from: LexicalScope): LexicalScope | undefined {
  let scope: LexicalScope | undefined = from;
  while (scope && !scope.isOpaque && !scope.bindings.has(name)) scope = scope.parent;
  return scope;
}
