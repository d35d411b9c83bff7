import type MagicString from 'magic-string';
import type { MethodName } from 'trueline';
import type { Call } from './analyze';
import { unwrap } from './syntax';

export interface SiteWriter {
  add(call: Call, method: MethodName): void;
  /** The declarations that the added sites need, or `''` if there are none. `at` is the local name of that import. */
  declarations(at: string): string;
}

function lineStartsOf(code: string): number[] {
  const starts = [0];
  for (const ending = /\r\n?|\n/g; ending.test(code);) starts.push(ending.lastIndex);
  return starts;
}

function lineAt(starts: readonly number[], position: number): number {
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] as number) <= position) low = middle;
    else high = middle;
  }
  return low;
}

/** Adds an `at(site)` argument to each call. The call is not moved, so its DevTools link stays right. */
export function createSiteWriter(text: MagicString, file: string, name: string): SiteWriter {
  let starts: number[] | undefined;
  let count = 0;

  function add({ node, scope }: Call, method: MethodName): void {
    const [first] = node.arguments;
    // `assert` tests its first argument before it looks for a site, and `groupEnd` records nothing.
    if (method === 'groupEnd' || (method === 'assert' && (!first || first.type === 'SpreadElement'))) return;

    const callee = unwrap(node.callee);
    // Engines place a method call at the method's name.
    const { start } = callee.type === 'MemberExpression' ? callee.property : callee;
    starts ??= lineStartsOf(text.original);
    const line = lineAt(starts, start);
    const column = start - (starts[line] as number) + 1;
    const inFunction = scope.functionName ? `, ${JSON.stringify(scope.functionName)}` : '';
    const site = `${name}(${count++}, ${line + 1}, ${column}${inFunction})`;

    // The site goes first, because the last site wins and the app may pass its own.
    if (!first) text.appendLeft(node.end - 1, site);
    else if (method === 'assert') text.appendLeft(first.end, `, ${site}`);
    else text.appendLeft(first.start, `${site}, `);
  }

  // Each site is created once. A function and a `var` are hoisted, so they work before the module's body has run.
  const declarations = (at: string): string =>
    count
      ? `var ${name}s; function ${name}(id, line, column, name) { return (${name}s ||= [])[id] ||= ` +
        `${at}({ file: ${JSON.stringify(file)}, line, column, function: name, byPlugin: true }); }`
      : '';

  return { add, declarations };
}
