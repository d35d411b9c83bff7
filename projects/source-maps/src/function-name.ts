// Finds the function around a position from the source's indentation. A minifier renames functions, and a source map
// does not say which function a position is in.

const NOT_A_NAME = /^(if|for|while|switch|catch|with|return|function|await|typeof|new|else|do|super|async)$/;

const CLASS = /\bclass\s+([\w$]+)/;

/** A frame of React's component stack points here if the class has no constructor. */
const CLASS_START = /^(?:export\s+)?(?:default\s+)?class\s+([\w$]+)/;

/** The ways that a line can open a function with a name. */
const SIGNATURES = [
  /\bfunction\s*\*?\s*([\w$]+)\s*[(<]/,
  // `const add = (…) =>`, a field or a property, also when the function is wrapped in a call such as `useCallback`.
  /^\s*(?:(?:export|const|let|var|static|private|protected|public|readonly)\s+)*['"]?(#?[\w$-]+)['"]?\s*(?::[^=]+)?[=:]\s*(?:(?:useCallback|memo|forwardRef|keepLine)\()?(?:async\s+)?(?:function\b|(?:\(.*\)|[\w$]+)\s*(?::[^=]+)?=>)/,
  // `const Cart = ({`, where the parameters go on. A frame of React's component stack points into them.
  /^\s*(?:export\s+)?const\s+([\w$]+)\s*(?::[^=]+)?=\s*(?:(?:\w+\.)?(?:memo|forwardRef)(?:<.*>)?\()?(?:async\s+)?\(\{[\w$\s,]*$/,
  // A method. Its parentheses close before the brace, unlike those of a call with a callback.
  /^\s*(?:(?:static|private|protected|public|override|async|get|set)\s+)*(?:\*\s*)?(#?[\w$]+)\s*(?:<[^>]*>)?\((?:[^()]|\([^()]*\))*\)\s*(?::[^=]+)?\{/,
];

const COMPUTED_METHOD = /^\s*(?:(?:static|async|get|set)\s+)*\*?\[.*\]\s*\(.*\{/;

/** Does not match a generator method, which also starts with a star. */
const COMMENT = /^\s*(\/[/*]|\*(?!\s*[\w$]+\(.*\{$))/;

/** A signature ends with `) {`, with `}: Props) {`, or with a brace on a line of its own. */
const END_OF_SIGNATURE = /^\s*(\)|\}.*\).*[{>]\s*$|\{\s*$)/;

/** Longer lines are probably generated, and their indentation means nothing. */
const MAX_LINE_LENGTH = 300;

const indentOf = (line: string): number => line.search(/\S/);

const hasOddBackticks = (text: string): boolean => text.split('`').length % 2 === 0;

/** Drops the statements up to the last block that has closed, such as `function other() {}`. */
function openPartOf(text: string): string {
  const opens: number[] = [];
  let open = text;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '{') opens.push(at);
    const hasClosed = text[at] === '}' && opens.pop() !== undefined && !opens.length;
    if (hasClosed && /^;?\s*([\w$]|$)/.test(text.slice(at + 1))) open = text.slice(at + 1);
  }
  return open;
}

/** The lines that open the blocks around a position, the innermost first. */
function enclosingLines(lines: readonly string[], line: number, column: number): string[] {
  const own = lines[line - 1] ?? '';
  const isAtParameters = own.startsWith('({', column - 2);
  const found = [openPartOf(own.slice(0, isAtParameters ? column : column - 1))];
  let indent = indentOf(own);
  /** The end of a signature that spans several lines, such as `): void {`. */
  let tail = '';
  /** Text in a template literal has an indentation of its own. */
  let startsInTemplate = false;

  for (let at = line - 2; at >= 0 && (indent > 0 || tail); at--) {
    const text = lines[at] as string;
    if (hasOddBackticks(text) && !COMMENT.test(text)) startsInTemplate = !startsInTemplate;
    const isOuter = indentOf(text) >= 0 && indentOf(text) < indent + (tail ? 1 : 0);
    if (!isOuter || startsInTemplate || COMMENT.test(text)) continue;
    indent = indentOf(text);
    const isTail = END_OF_SIGNATURE.test(text) && !/\b(if|catch)\b/.test(text);
    if (!isTail) found.push(text + tail);
    tail = isTail ? text.trim() : '';
  }
  return found.filter((text) => text.length <= MAX_LINE_LENGTH);
}

function nameOpenedBy(text: string): string | undefined {
  const names = SIGNATURES.map((signature) => signature.exec(text)?.[1]);
  return names.find((name) => name && !NOT_A_NAME.test(name));
}

/** The name of the nearest named function around a position in a source, such as `Cart.add`. */
export function functionAt(lines: readonly string[], line: number, column: number): string | undefined {
  const startedClass = CLASS_START.exec(lines[line - 1]?.slice(column - 1) ?? '')?.[1];
  if (startedClass) return startedClass;
  const enclosing = enclosingLines(lines, line, column);
  const at = enclosing.findIndex(nameOpenedBy);
  const inside = at < 0 ? enclosing : enclosing.slice(0, at);
  if (inside.some((text) => COMPUTED_METHOD.test(text))) return undefined;
  if (at < 0) return enclosing.map((text) => CLASS.exec(text)?.[1]).find(Boolean);
  const name = nameOpenedBy(enclosing[at] as string);
  const className = CLASS.exec(enclosing[at + 1] ?? '')?.[1];
  return className ? `${className}.${name}` : name;
}

/** A minifier makes names of one or two characters, and longer ones only when those run out. */
const MAX_MINIFIED_LENGTH = 2;

/** Whether a logged name, such as `Cart.add`, is the source's own and not a minifier's. */
export const isSourceName = (name: string | undefined, source: string): boolean =>
  !!name && name.split(/[. ]/).every((part) => part.length > MAX_MINIFIED_LENGTH && source.includes(part));
