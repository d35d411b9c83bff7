import type MagicString from 'magic-string';
import { sequence, type Effects, type RemainingCode } from './effects';
import type { Call } from './analyze';
import { isOptional, unwrap } from './syntax';

/** Parents that may bind tighter than `void` does. */
const BINDS_TIGHTER =
  /^(Member|Call|New|TaggedTemplate|Binary|TSNonNull|TSInstantiation)Expression$|^Class|^Decorator$/;

function remainingCodeOf({ node }: Call, effects: Effects, dropArguments: boolean): RemainingCode {
  const args = dropArguments ? [] : sequence(node.arguments.map(effects.of));
  const callee = unwrap(node.callee);
  if (!args.length || !isOptional(node)) return sequence([effects.ofCallee(callee), args]);
  // `log?.debug(next())` runs `next` only if there is a logger.
  return [callee.type === 'MemberExpression' ? callee.object : callee, ' && (', ...args, ')'];
}

export interface Stripper {
  /** Replaces a call with `void (its side effects)`, which is valid wherever a call is. */
  strip(call: Call, effects: Effects): void;
  isRemoved(position: number): boolean;
}

export function createStripper(
  text: MagicString,
  statementStarts: ReadonlySet<number>,
  dropArguments: boolean,
): Stripper {
  const code = text.original;
  const removed = new Uint8Array(code.length);

  function replace(start: number, end: number, by: string): void {
    if (start === end) return void text.appendRight(start, by);
    // The line breaks stay, so lines keep their numbers even without a source map.
    text.update(
      start,
      end,
      by.replace(/\)*$/, (closing) => code.slice(start, end).replace(/[^\n]+/g, '') + closing),
    );
    removed.fill(1, start, end);
  }

  function strip(call: Call, effects: Effects): void {
    const { node, parent } = call;
    const chainContinues = /^(Member|Call|TSNonNull)Expression$/.test(parent.type) && parent.start === node.start;
    // In `log?.debug().x`, the `?.` guards more than the call.
    if (chainContinues && isOptional(node)) return;

    const remaining = remainingCodeOf(call, effects, dropArguments);
    const needsParentheses = BINDS_TIGHTER.test(parent.type);
    // The space and the semicolon keep the new code from joining a preceding keyword, or an unterminated line above.
    const gap = /[\w$]/.test(code[node.start - 1] ?? '') ? ' ' : '';
    let pending = needsParentheses ? `${statementStarts.has(node.start) ? ';' : ''}(void (` : `${gap}void (`;
    let position = node.start;
    for (const part of remaining.length ? remaining : ['0']) {
      if (typeof part === 'string') {
        pending += part;
        continue;
      }
      replace(position, part.start, pending);
      [position, pending] = [part.end, ''];
    }
    replace(position, node.end, pending + (needsParentheses ? '))' : ')'));
  }

  return { strip, isRemoved: (position) => removed[position] === 1 };
}
