// Finds the top-level declarations in a line typed at the prompt. This is not a full parser. A declaration that it
// misses still runs, but later lines cannot see it.

/** A string, a comment, or any one character. */
const TOKEN = /(["'`])(?:\\.|(?!\1)[^\\])*\1|\/\*.*?\*\/|\/\/.*|[^]/g;

/** Replaces strings, comments and everything inside brackets with spaces, so that indexes stay the same. */
function outlineOf(code: string): string {
  let depth = 0;
  return code.replace(TOKEN, (token) => {
    if (')]}'.includes(token)) depth--;
    const isOutside = depth === 0 && token.length === 1;
    if ('([{'.includes(token)) depth++;
    return isOutside ? token : ' '.repeat(token.length);
  });
}

const DECLARATION = /((?:^|[;}])\s*)(const|let|var)(?=[\s[{])([^;]*)/g;

/** A name or a pattern, at the start of a declaration or after one of its commas. */
const TARGET = /(?:^|,)[^=,]*/g;

const DEFAULT_VALUE = /=[^,}\]]*/g;

/** Matches a variable's name. It skips a name before a colon, which in a pattern is a key. */
const BOUND_NAME = /[\p{ID_Continue}$]+(?![\p{ID_Continue}$]|\s*:)/gu;

/** Turns `const a = 1, b = 2` into `0, a = 1, b = 2`. The `0` keeps a pattern's brace from starting a block. */
export function asAssignments(typed: string): { code: string; declaredNames: string[] } {
  const declaredNames: string[] = [];
  let code = typed;
  for (const { 1: lead = '', 2: keyword = '', 3: list = '', index } of outlineOf(typed).matchAll(DECLARATION)) {
    const keywordStart = index + lead.length;
    const listStart = keywordStart + keyword.length;
    code = code.slice(0, keywordStart) + '0,'.padEnd(keyword.length) + code.slice(listStart);
    for (const { 0: outline, index: offset } of list.matchAll(TARGET)) {
      const target = typed.slice(listStart + offset, listStart + offset + outline.length);
      declaredNames.push(...(target.replace(DEFAULT_VALUE, '').match(BOUND_NAME) ?? []));
    }
  }
  return { code, declaredNames };
}
