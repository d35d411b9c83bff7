// A minifier turns `if (ok) warn('a'); else warn('b');` into `warn(ok ? 'a' : 'b')`, and maps it to the first call.
import type { Site } from 'trueline';
import { lastOf } from '#core/base/lists';
import type { Script } from './script';
import type { SourceMap } from './source-map';

const MAX_CALL_LENGTH = 1000;

/** Matches from a callee, or from the parenthesis after it. */
const UP_TO_ARGUMENTS = /^[\w$.]*\(/;

/** A punctuation character. Strings, `??` and `?.` are matched whole, so that they are not read as conditionals. */
const TOKEN = /(["'`])(?:\\.|(?!\1)[^\\])*\1|\?\?|\?\.(?!\d)|[()[\]{},?:]/g;

/** For each argument that is a conditional expression, the offsets of its condition and its branches. */
function conditionalsIn(call: string): number[][] {
  const start = UP_TO_ARGUMENTS.exec(call)?.[0].length;
  if (!start) return [];
  const args = [[start]];
  let depth = 0;
  for (const { 0: token, index } of call.slice(start).matchAll(TOKEN)) {
    const next = start + index + 1;
    if ('([{'.includes(token)) depth++;
    if (')]}'.includes(token)) depth--;
    if (depth < 0) break;
    if (depth > 0) continue;
    if (token === ',') args.push([next]);
    if (token === '?' || token === ':') lastOf(args)?.push(next);
  }
  return args.filter((parts) => parts.length > 1);
}

/** Whether the call at a position stands for calls on several lines of the source. */
export function isMergedCall(script: Script, map: SourceMap, site: Site): boolean {
  const callee = map.originalOf(site);
  if (!callee) return false;
  const originalAt = (offset: number): Site => map.originalOf({ ...site, column: site.column + offset }) ?? callee;
  const isBeforeCallee = ({ line, column }: Site): boolean => (line - callee.line || column - callee.column) < 0;

  return conditionalsIn(script.around(site, MAX_CALL_LENGTH).after).some((offsets) => {
    const [condition, ...branches] = offsets.map(originalAt) as [Site, ...Site[]];
    // If the author wrote the conditional, it lies wholly after the callee, or wholly before it when it was a variable.
    const hasOwnBranch = branches.some((branch) => !isBeforeCallee(branch));
    return isBeforeCallee(condition) && hasOwnBranch && branches.some(({ line }) => line !== callee.line);
  });
}
