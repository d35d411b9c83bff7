import type { Node } from 'oxc-parser';
import type { Identity } from './identify';
import { isOptional, unwrap } from './syntax';

/** What remains of a removed expression: new text, and the source nodes that stay. Empty if nothing must run. */
export type RemainingCode = readonly (string | Node)[];

export const sequence = (parts: readonly RemainingCode[]): RemainingCode =>
  parts.filter((part) => part.length).flatMap((part, at) => (at ? [', ', ...part] : part));

/** These calls have no side effects of their own. The callback of `lazy` never runs for a disabled call. */
const PURE_CALLS = /^(trueline\.(lazy|at|style|label|createLogger)|hub\.logger|logger\.(child|with|isEnabled))$/;

export interface Effects {
  /** What must still run of an expression whose value is not used. */
  of(node: Node | null): RemainingCode;
  /** The same for a callee such as `this.log.debug`, where property reads are taken to have no side effects. */
  ofCallee(node: Node): RemainingCode;
}

export function createEffects(identify: (node: Node) => Identity): Effects {
  const ofAll = (nodes: readonly (Node | null)[]): RemainingCode => sequence(nodes.map(of));
  const orZero = (remaining: RemainingCode): RemainingCode => (remaining.length ? ['(', ...remaining, ')'] : ['0']);

  function ofCallee(wrapped: Node): RemainingCode {
    const node = unwrap(wrapped);
    if (node.type !== 'MemberExpression') return of(wrapped);
    return sequence([ofCallee(node.object), node.computed ? of(node.property) : []]);
  }

  function of(wrapped: Node | null): RemainingCode {
    if (!wrapped) return [];
    const node = unwrap(wrapped);
    switch (node.type) {
      case 'Literal':
      case 'Identifier':
      case 'PrivateIdentifier':
      case 'ThisExpression':
      case 'MetaProperty':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return [];
      case 'TemplateLiteral':
      case 'SequenceExpression':
        return ofAll(node.expressions);
      case 'ArrayExpression':
        return ofAll(node.elements);
      case 'SpreadElement':
        return ['[...', node.argument, ']'];
      case 'ObjectExpression':
        return sequence(
          node.properties.map((each) =>
            each.type === 'Property'
              ? ofAll([each.computed ? each.key : null, each.value])
              : ['{...', each.argument, '}'],
          ),
        );
      case 'BinaryExpression':
        return ofAll([node.left, node.right]);
      case 'UnaryExpression':
        return node.operator === 'delete' ? [node] : of(node.argument);
      case 'LogicalExpression': {
        const right = of(node.right);
        return right.length ? ['(', node.left, `) ${node.operator} `, ...orZero(right)] : of(node.left);
      }
      case 'ConditionalExpression': {
        const [yes, no] = [of(node.consequent), of(node.alternate)];
        return yes.length || no.length ? [node.test, ' ? ', ...orZero(yes), ' : ', ...orZero(no)] : of(node.test);
      }
      case 'CallExpression': {
        const identity = identify(node.callee);
        if (typeof identity !== 'string' || !PURE_CALLS.test(identity)) return [node];
        const remaining = sequence([ofCallee(node.callee), ofAll(node.arguments)]);
        return remaining.length && isOptional(node) ? [node] : remaining;
      }
      default:
        // Reading a property stays too: it may run a getter, or track a dependency.
        return [node];
    }
  }

  return { of, ofCallee };
}
