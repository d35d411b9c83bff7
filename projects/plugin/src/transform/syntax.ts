import type MagicString from 'magic-string';
import type { CallExpression, Node, parseSync, visitorKeys } from 'oxc-parser';

/** The optional peers that the transform needs. They are passed in, so that they load only on first use. */
export interface ParserTools {
  readonly parseSync: typeof parseSync;
  readonly visitorKeys: typeof visitorKeys;
  readonly MagicString: typeof MagicString;
}

/** Looks through parentheses and TypeScript's assertions, which leave a value as it is. */
export function unwrap(node: Node): Node {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'ChainExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
      return unwrap(node.expression);
    default:
      return node;
  }
}

export const stringOf = (node: Node | undefined): string | undefined =>
  node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;

/** The name of a property, unless it is computed at run time. */
export function keyName(key: Node, computed: boolean): string | undefined {
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' && !computed ? key.name : stringOf(key);
}

/** Whether a `?.` in the callee can skip this call. */
export function isOptional(call: CallExpression): boolean {
  for (let node: Node = call; node.type === 'CallExpression' || node.type === 'MemberExpression';) {
    if (node.optional) return true;
    node = unwrap(node.type === 'CallExpression' ? node.callee : node.object);
  }
  return false;
}
