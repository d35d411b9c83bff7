/** Indirect, so that the code runs in the page's global scope. */
const run = (code: string): unknown => globalThis.eval(code);

export function isEvalAllowed(): boolean {
  try {
    return run('true') === true;
  } catch {
    return false;
  }
}

/** Each `eval` has a scope of its own, so a declared name is put on the page, for the next line to use. */
const DECLARATION = /^(?:const|let|var)\s+([\w$]+)\s*=/;

/** The code as the body of an async function. Compiling it runs nothing. */
function compile(body: string): (() => Promise<unknown>) | undefined {
  try {
    return run(`(async () => { ${body}\n})`) as () => Promise<unknown>;
  } catch {
    return undefined;
  }
}

/** Gives the last expression's value, as a console does. */
function withAwait(code: string): (() => Promise<unknown>) | undefined {
  const whole = code.replace(/;\s*$/, '');
  const end = whole.lastIndexOf(';') + 1;
  return (
    compile(`return (${whole}\n)`) ?? compile(`${whole.slice(0, end)} return (${whole.slice(end)}\n)`) ?? compile(whole)
  );
}

/** In a list, so that a thenable which is no promise is not started. */
export async function evaluate(typed: string): Promise<[value: unknown]> {
  const code = typed.replace(DECLARATION, 'globalThis.$1 =');
  const awaiting = /\bawait\b/.test(code) && withAwait(code);
  // Braces are meant as an object, not as a block.
  const value = awaiting ? awaiting() : run(/^\{.*\}$/.test(code) ? `(${code})` : code);
  return [Object.prototype.toString.call(value) === '[object Promise]' ? await value : value];
}
