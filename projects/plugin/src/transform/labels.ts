import type MagicString from 'magic-string';
import type { CallExpression, Node } from 'oxc-parser';
import type { MethodName } from 'trueline';
import { METHODS } from '#core/model/methods';
import type { Identity } from './identify';
import { stringOf, unwrap } from './syntax';

/** These get no label: their source would only repeat their value, and a spread has no single value. */
const NEEDS_NO_LABEL = /^(Literal|SpreadElement|(Object|Function|ArrowFunction|Class)Expression)$/;

/** Text such as `token:` names the next argument already, and redaction relies on that name. */
const NAMES_NEXT_ARGUMENT = /([:=]|: (Bearer|Basic)) ?$/;

const MAX_LABEL_LENGTH = 60;

/** The fixed text of an expression that builds a message. */
function fixedTextOf(wrapped: Node): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.raw).join(' ');
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return stringOf(node);
  const [left, right] = [fixedTextOf(node.left), fixedTextOf(node.right)];
  return left === undefined && right === undefined ? undefined : (left ?? ' ') + (right ?? ' ');
}

function labelOf(source: string): string {
  const characters = [...source.replace(/\s*\n\s*/g, ' ')];
  return characters.length > MAX_LABEL_LENGTH
    ? `${characters.slice(0, MAX_LABEL_LENGTH - 1).join('')}…`
    : characters.join('');
}

/** Wraps a call's arguments in `name(source, argument)`. Returns whether any argument was wrapped. */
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
  const specifiers = (args[0] && fixedTextOf(args[0]))?.replaceAll('%%', '').match(/%[sdifoOc]/g)?.length ?? 0;

  // An argument that a format specifier consumes is part of the message, and gets no label.
  const wanted = args.slice(specifiers && specifiers + 1).filter((arg) => {
    const node = unwrap(arg);
    const previous = args[args.indexOf(arg) - 1];
    if (previous && NAMES_NEXT_ARGUMENT.test(fixedTextOf(previous) ?? '')) return false;
    if (NEEDS_NO_LABEL.test(node.type) || fixedTextOf(node) !== undefined) return false;
    return node.type !== 'CallExpression' || !/^trueline\.(lazy|at|label)$/.test(`${identify(node.callee)}`);
  });
  for (const { start, end } of wanted) {
    text.appendLeft(start, `${name}(${JSON.stringify(labelOf(text.original.slice(start, end)))}, `);
    text.prependRight(end, ')');
  }
  return wanted.length > 0;
}
