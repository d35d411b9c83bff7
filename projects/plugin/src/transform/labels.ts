import type MagicString from 'magic-string';
import type { CallExpression, Node } from 'oxc-parser';
import type { MethodName } from 'trueline';
import { METHODS } from '#core/model/methods';
import type { Identity } from './identify';
import { stringOf, unwrap } from './syntax';

/** Their source would only repeat their value; a spread has no one value. */
const SELF_EVIDENT = /^(Literal|SpreadElement|(Object|Function|ArrowFunction|Class)Expression)$/;

/** Such text names the next argument already, and redaction goes by that name. */
const NAMES_NEXT = /([:=]|: (Bearer|Basic)) ?$/;

const MAX_LABEL_LENGTH = 60;

/** The fixed text of an expression that builds a message. */
function messageOf(wrapped: Node): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.raw).join(' ');
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return stringOf(node);
  const [left, right] = [messageOf(node.left), messageOf(node.right)];
  return left === undefined && right === undefined ? undefined : (left ?? ' ') + (right ?? ' ');
}

function labelOf(source: string): string {
  const characters = [...source.replace(/\s*\n\s*/g, ' ')];
  return characters.length > MAX_LABEL_LENGTH
    ? `${characters.slice(0, MAX_LABEL_LENGTH - 1).join('')}…`
    : characters.join('');
}

/** Wraps a call's arguments in `name(source, argument)`. Returns whether any was wrapped. */
export function addLabels(
  text: MagicString,
  call: CallExpression,
  method: MethodName,
  name: string,
  identify: (node: Node) => Identity,
): boolean {
  const { role } = METHODS[method];
  if (role !== 'message' && role !== 'assertion') return false;
  const args = call.arguments.slice(role === 'assertion' ? 1 : 0);
  const specifiers = (args[0] && messageOf(args[0]))?.replaceAll('%%', '').match(/%[sdifoOc]/g)?.length ?? 0;

  // What a specifier takes is part of the message.
  const wanted = args.slice(specifiers && specifiers + 1).filter((arg) => {
    const node = unwrap(arg);
    const previous = args[args.indexOf(arg) - 1];
    if (previous && NAMES_NEXT.test(messageOf(previous) ?? '')) return false;
    if (SELF_EVIDENT.test(node.type) || messageOf(node) !== undefined) return false;
    return node.type !== 'CallExpression' || !/^trueline\.(lazy|at|label)$/.test(`${identify(node.callee)}`);
  });
  for (const { start, end } of wanted) {
    text.appendLeft(start, `${name}(${JSON.stringify(labelOf(text.original.slice(start, end)))}, `);
    text.prependRight(end, ')');
  }
  return wanted.length > 0;
}
