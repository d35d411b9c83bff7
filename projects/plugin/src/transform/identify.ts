import type { CallExpression, Node } from 'oxc-parser';
import { declaringScope, type Binding, type Members, type LexicalScope, type AssignedValue } from './scope';
import { isTrueline } from './analyze';
import { keyName, stringOf, unwrap } from './syntax';

/**
 * What an expression is known to be. This is a class's fields, a name such as `logger`, `hub` or `console`, or a name
 * with one property, such as `logger.debug` or `trueline.lazy`. In any doubt it is `undefined`.
 */
export type Identity = string | Members | undefined;

export type Identify = (node: Node, scope: LexicalScope) => Identity;

/** Stands for `null` and `undefined`. A logger variable may hold these too, because no call on them logs anything. */
const NULLISH = 'nothing';

const MODULES = new Map([
  ['@angular/core', 'angular'],
  ['trueline/angular', 'trueline/angular'],
]);

const ALIASES = new Map([
  ['global.console', 'console'],
  ['global.globalThis', 'global'],
  ['global.self', 'global'],
  ['global.undefined', NULLISH],
  ['global.window', 'global'],
  ['trueline.hub', 'hub'],
]);

const CALL_RESULTS = new Map([
  ['trueline.createLogger', 'logger'],
  ['trueline.useConsole', 'logger'],
  ['trueline/angular.injectLogger', 'logger'],
  ['hub.logger', 'logger'],
  ['logger.child', 'logger'],
  ['logger.with', 'logger'],
  ['trueline.createHub', 'hub'],
  ['trueline.createTestHub', 'hub'],
  ['trueline.useHub', 'hub'],
]);

const INJECTED = new Map<Identity, string>([
  ['trueline/angular.Logger', 'logger'],
  ['trueline/angular.LOG_HUB', 'hub'],
]);

const moduleOf = (from = ''): Identity => MODULES.get(from) ?? (isTrueline(from) ? 'trueline' : undefined);

/** Writes an expression as the `loggers` option would. Only top-level and global variables count. */
function toOptionName(wrapped: Node, scope: LexicalScope): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'ThisExpression') return 'this';
  if (node.type === 'Identifier') return declaringScope(node.name, scope)?.parent ? undefined : node.name;
  if (node.type !== 'CallExpression' && node.type !== 'MemberExpression') return undefined;
  const start = toOptionName(node.type === 'CallExpression' ? node.callee : node.object, scope);
  return start && (node.type === 'CallExpression' ? `${start}()` : `${start}.${keyName(node.property, node.computed)}`);
}

function mergeIdentities(first: Identity, second: Identity): Identity {
  if (first === NULLISH) return second;
  return second === NULLISH || first === second ? first : undefined;
}

/** A variable or field counts as a logger only if every value that its file assigns to it is a logger. */
export function createIdentify(listed: ReadonlySet<string>): Identify {
  const known = new Map<Binding, Identity>();

  function ofBinding(binding: Binding | undefined): Identity {
    if (!binding || known.has(binding)) return binding && known.get(binding);
    // Record the result so far, which ends the recursion for an assignment such as `log = log.child('x')`.
    known.set(binding, undefined);
    let identity: Identity = NULLISH;
    for (const source of binding) {
      identity = mergeIdentities(identity, ofSource(source));
      known.set(binding, identity);
      if (!identity) break;
    }
    // If this file assigns no real value, then another file does, and the value is unknown.
    if (identity === NULLISH) known.set(binding, undefined);
    return known.get(binding);
  }

  function ofSource(source: AssignedValue): Identity {
    if (source === 'unknown') return undefined;
    if ('members' in source) return source.members;
    if ('injected' in source) return INJECTED.get(ofNode(source.injected, source.scope));
    if ('path' in source) return source.path.reduce(ofMember, ofNode(source.node, source.scope));
    return source.imported === '*' ? moduleOf(source.from) : ofMember(moduleOf(source.from), source.imported);
  }

  function ofMember(object: Identity, key: string | undefined): Identity {
    if (!object || key === undefined) return undefined;
    if (typeof object !== 'string') return ofBinding(object.get(key));
    return object.includes('.') ? undefined : (ALIASES.get(`${object}.${key}`) ?? `${object}.${key}`);
  }

  function ofCall({ callee, arguments: [first] }: CallExpression, scope: LexicalScope): Identity {
    const identity = ofNode(callee, scope);
    if (identity === 'angular.inject') return first && INJECTED.get(ofNode(first, scope));
    return identity === 'global.require' ? moduleOf(stringOf(first)) : CALL_RESULTS.get(identity as string);
  }

  function ofNode(wrapped: Node, scope: LexicalScope): Identity {
    const node = unwrap(wrapped);
    if (listed.size && listed.has(toOptionName(node, scope) as string)) return 'logger';
    switch (node.type) {
      case 'Identifier': {
        const owner = declaringScope(node.name, scope);
        return owner ? ofBinding(owner.bindings.get(node.name)) : ofMember('global', node.name);
      }
      case 'ThisExpression':
        return scope.self;
      case 'MemberExpression':
        return ofMember(ofNode(node.object, scope), keyName(node.property, node.computed));
      case 'TSQualifiedName':
        return ofMember(ofNode(node.left, scope), node.right.name);
      case 'CallExpression':
        return ofCall(node, scope);
      case 'AwaitExpression':
        return node.argument.type === 'ImportExpression' ? moduleOf(stringOf(node.argument.source)) : undefined;
      case 'ConditionalExpression':
        return mergeIdentities(ofNode(node.consequent, scope), ofNode(node.alternate, scope));
      case 'LogicalExpression':
        return mergeIdentities(ofNode(node.left, scope), ofNode(node.right, scope));
      case 'Literal':
        return node.raw === 'null' ? NULLISH : undefined;
      default:
        return undefined;
    }
  }

  return (node, scope) => {
    // A cached result may rest on a partial one from a cycle, so it is valid for only one lookup.
    if (known.size) known.clear();
    return ofNode(node, scope);
  };
}
