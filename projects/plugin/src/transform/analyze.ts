import type { ArrowFunctionExpression, CallExpression, Class, Function, Node, Program } from 'oxc-parser';
import {
  bindingIn,
  childScope,
  declaringScope,
  nearestVarScope,
  type Members,
  type LexicalScope,
  type AssignedValue,
} from './scope';
import { keyName, stringOf, unwrap, type ParserTools } from './syntax';

export interface Call {
  readonly node: CallExpression;
  readonly parent: Node;
  readonly scope: LexicalScope;
}

/** What one walk of a file's syntax tree finds. The scopes are complete, so any name can be looked up. */
export interface FileAnalysis {
  /** Outer calls come before those in their arguments. */
  readonly calls: readonly Call[];
  /** Each use of an import as a value. */
  readonly importUses: readonly { readonly name: string; readonly start: number }[];
  /** The starts of expression statements. A `(` inserted there could continue the previous statement. */
  readonly statementStarts: ReadonlySet<number>;
  readonly importsTrueline: boolean;
  readonly isCommonJs: boolean;
}

const TYPE_KEYS = new Set(['typeAnnotation', 'typeParameters', 'typeArguments', 'superTypeArguments', 'implements']);
const TYPE_NODES = new Set(['TSInterfaceDeclaration', 'TSTypeAliasDeclaration', 'TSDeclareFunction']);

export const isTrueline = (from = ''): boolean => from === 'trueline' || from.startsWith('trueline/');

export function analyze(program: Program, keys: ParserTools['visitorKeys']): FileAnalysis {
  const top: LexicalScope = { bindings: new Map(), isVarScope: true };
  const calls: Call[] = [];
  const statementStarts = new Set<number>();
  const imports = new Set<string>();
  const uses: { name: string; start: number; scope: LexicalScope }[] = [];
  // Assignments are resolved after the walk, because a declaration may follow its use.
  const assignments: { target: Node; scope: LexicalScope; source: AssignedValue }[] = [];
  let [importsTrueline, hasModuleSyntax, usesCommonJs] = [false, false, false];

  const valueOf = (node: Node, scope: LexicalScope): AssignedValue => ({ node, scope, path: [] });
  const declare = (scope: LexicalScope, name: string, ...sources: AssignedValue[]): unknown =>
    bindingIn(scope.bindings, name).push(...sources);

  /** Binds `source` to the targets in a pattern. With an `owner` it declares them there; without, it assigns. */
  function bind(
    node: Node | null,
    scope: LexicalScope,
    owner: LexicalScope | undefined,
    source: AssignedValue | undefined,
  ): void {
    if (!node) return;
    switch (node.type) {
      case 'ObjectPattern':
        for (const property of node.properties) {
          if (property.type !== 'Property') {
            bind(property, scope, owner, 'unknown');
            continue;
          }
          if (property.computed) visit(property.key, property, scope);
          const key = keyName(property.key, property.computed);
          const isKnown = key !== undefined && typeof source === 'object' && 'path' in source;
          bind(property.value, scope, owner, isKnown ? { ...source, path: [...source.path, key] } : 'unknown');
        }
        return;
      case 'ArrayPattern':
        return node.elements.forEach((element) => bind(element, scope, owner, 'unknown'));
      case 'RestElement':
        return bind(node.argument, scope, owner, 'unknown');
      case 'AssignmentPattern':
        bind(node.left, scope, owner, 'unknown');
        return visit(node.right, node, scope);
      default:
        if (owner && node.type === 'Identifier') return void declare(owner, node.name, ...(source ? [source] : []));
        assignments.push({ target: unwrap(node), scope, source: source ?? 'unknown' });
        visit(node, node, scope);
    }
  }

  function visitFunction(
    node: Function | ArrowFunctionExpression,
    outer: LexicalScope,
    name?: string,
    self?: Members,
  ): void {
    const scope = childScope(outer, {
      isVarScope: true,
      self: node.type === 'ArrowFunctionExpression' ? outer.self : self,
      functionName: node.id?.name ?? name ?? outer.functionName,
    });
    if (node.id) declare(node.type === 'FunctionDeclaration' ? outer : scope, node.id.name, 'unknown');
    const isConstructor = self && name?.endsWith('.constructor');
    for (const param of node.params) {
      const pattern = param.type === 'TSParameterProperty' ? param.parameter : param;
      const type = isConstructor && pattern.type === 'Identifier' && (pattern.typeAnnotation?.typeAnnotation as Node);
      // `@Inject(TOKEN)` overrides the type.
      const hasOwnToken = param.decorators?.some(
        ({ expression }) => expression.type !== 'CallExpression' || expression.arguments.length,
      );
      const source: AssignedValue =
        type && type.type === 'TSTypeReference' && !hasOwnToken ? { injected: type.typeName, scope: outer } : 'unknown';
      bind(pattern, scope, scope, source);
      const field = pattern.type === 'AssignmentPattern' ? pattern.left : pattern;
      if (self && param !== pattern && field.type === 'Identifier') bindingIn(self, field.name).push(source);
    }
    if (node.body) visit(node.body, node, scope);
  }

  function visitClass(node: Class, outer: LexicalScope, given?: string): void {
    const [instance, statics]: [Members, Members] = [new Map(), new Map()];
    const scope = childScope(outer);
    const name = node.id?.name ?? given;
    if (node.id) declare(node.type === 'ClassDeclaration' ? outer : scope, node.id.name, { members: statics });
    for (const part of [...node.decorators, node.superClass]) if (part) visit(part, node, scope);

    for (const member of node.body.body) {
      if (member.type === 'TSIndexSignature') continue;
      const self = member.type === 'StaticBlock' || member.static ? statics : instance;
      const inside = childScope(scope, { isVarScope: true, self, functionName: name ?? outer.functionName });
      if (member.type === 'StaticBlock') {
        visitList(member.body, member, inside);
        continue;
      }
      for (const decorator of member.decorators) visit(decorator, member, scope);
      if (member.computed) visit(member.key, member, scope);
      const key = keyName(member.key, member.computed);
      const fullName = key && (name ? `${name}.${key}` : key);
      const binding = key === undefined ? [] : bindingIn(self, key);
      // A decorator such as `@Input()` lets other code set the field.
      if ('kind' in member || member.decorators.length) binding.push('unknown');
      if ('kind' in member) visitFunction(member.value, scope, fullName, self);
      else if (member.value) {
        binding.push(valueOf(member.value, inside));
        visit(member.value, member, inside, fullName);
      }
    }
  }

  function visitList(statements: readonly Node[], parent: Node, scope: LexicalScope): void {
    for (const statement of statements) {
      if (statement.type === 'ExpressionStatement') statementStarts.add(statement.start);
      visit(statement, parent, scope);
    }
  }

  function visitChildren(node: Node, scope: LexicalScope): void {
    for (const key of keys[node.type] ?? []) {
      const child = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
      if (!child || TYPE_KEYS.has(key)) continue;
      if (!Array.isArray(child)) visit(child, node, scope);
      else for (const each of child) if (each) visit(each, node, scope);
    }
  }

  /** `name` is what a function or class is called if it has no name of its own. */
  function visit(node: Node, parent: Node, scope: LexicalScope, name?: string): void {
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
        if (imports.has(node.name)) uses.push({ name: node.name, start: node.start, scope });
        else usesCommonJs ||= node.name === 'require' || node.name === 'module' || node.name === 'exports';
        return;
      case 'Literal':
        importsTrueline ||= isTrueline(stringOf(node)) && /^(Import|Call|TSExternal)/.test(parent.type);
        return;
      case 'ImportDeclaration':
        return;
      case 'CallExpression':
        calls.push({ node, parent, scope });
        return visitChildren(node, scope);
      case 'ChainExpression':
        return visit(node.expression, parent, scope);
      case 'MemberExpression':
        visit(node.object, node, scope);
        return node.computed ? visit(node.property, node, scope) : undefined;
      case 'JSXMemberExpression':
        return visit(node.object, node, scope);
      case 'JSXAttribute':
        return node.value ? visit(node.value, node, scope) : undefined;
      case 'Property':
        if (node.computed) visit(node.key, node, scope);
        return visit(node.value, node, scope, keyName(node.key, node.computed));
      case 'VariableDeclaration':
        if (node.declare) return;
        for (const { id, init } of node.declarations) {
          const isLoopVariable = /^For(In|Of)/.test(parent.type);
          const source = isLoopVariable ? 'unknown' : init ? valueOf(init, scope) : undefined;
          bind(id, scope, node.kind === 'var' ? nearestVarScope(scope) : scope, source);
          if (init) visit(init, node, scope, id.type === 'Identifier' ? id.name : undefined);
        }
        return;
      case 'AssignmentExpression': {
        const passesValue = /^(|\?\?|\|\||&&)=$/.test(node.operator);
        bind(node.left, scope, undefined, passesValue ? valueOf(node.right, scope) : 'unknown');
        return visit(node.right, node, scope, node.left.type === 'Identifier' ? node.left.name : undefined);
      }
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return visitFunction(node, scope, name);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return node.declare ? undefined : visitClass(node, scope, name);
      case 'BlockStatement':
        return visitList(node.body, node, childScope(scope));
      case 'TSModuleBlock':
        return visitList(node.body, node, childScope(scope, { isVarScope: true }));
      case 'ForInStatement':
      case 'ForOfStatement':
        if (node.left.type !== 'VariableDeclaration') {
          bind(node.left, scope, undefined, 'unknown');
          return [node.right, node.body].forEach((part) => visit(part, node, scope));
        }
        return visitChildren(node, childScope(scope));
      case 'ForStatement':
        return visitChildren(node, childScope(scope));
      case 'SwitchStatement': {
        visit(node.discriminant, node, scope);
        const inner = childScope(scope);
        for (const { test, consequent } of node.cases)
          visitList(test ? [test, ...consequent] : consequent, node, inner);
        return;
      }
      case 'CatchClause': {
        const inner = childScope(scope);
        bind(node.param, inner, inner, 'unknown');
        return visit(node.body, node, inner);
      }
      case 'WithStatement':
        visit(node.object, node, scope);
        return visit(node.body, node, childScope(scope, { isOpaque: true }));
      case 'TSEnumDeclaration':
      case 'TSModuleDeclaration':
      case 'TSImportEqualsDeclaration':
        if ('declare' in node && node.declare) return;
        if (node.id.type === 'Identifier') declare(scope, node.id.name, 'unknown');
        return visitChildren(node, scope);
      default:
        if (!TYPE_NODES.has(node.type)) visitChildren(node, scope);
    }
  }

  for (const statement of program.body) {
    hasModuleSyntax ||= /^(Import|Export)/.test(statement.type);
    if (statement.type !== 'ImportDeclaration') continue;
    const from = statement.source.value;
    importsTrueline ||= isTrueline(from);
    for (const specifier of statement.specifiers) {
      const whole = specifier.type === 'ImportNamespaceSpecifier' ? '*' : 'default';
      const imported = specifier.type === 'ImportSpecifier' ? keyName(specifier.imported, false) : whole;
      declare(top, specifier.local.name, { from, imported: imported as string });
      imports.add(specifier.local.name);
    }
  }
  visitList(program.body, program, top);

  for (const { target, scope, source } of assignments) {
    if (target.type === 'Identifier') declare(declaringScope(target.name, scope) ?? top, target.name, source);
    if (target.type !== 'MemberExpression') continue;
    const key = keyName(target.property, target.computed);
    const members = membersOf(unwrap(target.object), scope);
    if (members && key !== undefined) bindingIn(members, key).push(source);
  }

  return {
    calls,
    importUses: uses.filter(({ name, scope }) => declaringScope(name, scope) === top),
    statementStarts,
    importsTrueline,
    isCommonJs: usesCommonJs && !hasModuleSyntax,
  };
}

/** The fields of `this`, of a class by its name, or of a variable that is initialised with `this`. */
function membersOf(node: Node, scope: LexicalScope): Members | undefined {
  if (node.type === 'ThisExpression') return scope.self;
  const source =
    node.type === 'Identifier' ? declaringScope(node.name, scope)?.bindings.get(node.name)?.[0] : undefined;
  if (typeof source !== 'object') return undefined;
  if ('members' in source) return source.members;
  return 'node' in source && unwrap(source.node).type === 'ThisExpression' ? source.scope.self : undefined;
}
