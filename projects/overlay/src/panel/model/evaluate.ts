import { attempt } from '#core/base/attempt';
import { asAssignments } from './declarations';

type AsyncCode = () => Promise<unknown>;

/** The names that the prompt has declared. They hide the page's own, and never change them. */
const declared: Record<string, unknown> = Object.create(null);

/** The indirect `eval` has the page's global scope, and is sloppy, which `with` needs. */
const run = (code: string): unknown =>
  globalThis.eval('(function () { with (arguments[0]) return eval(arguments[1]); })')(declared, code);

export const isEvalAllowed = (): boolean => attempt(() => run('true')) === true;

/** Each `eval` has a scope of its own, so a declaration becomes an assignment that the next line can see. */
function keepDeclared(typed: string): string {
  const { code, names } = asAssignments(typed);
  for (const name of names) declared[name] ??= undefined;
  return code;
}

/** The code as the body of an async function. Compiling it runs nothing. */
const compile = (body: string): AsyncCode | undefined => attempt(() => run(`(async () => { ${body}\n})`) as AsyncCode);

/** Gives the last expression's value, as a console does. */
function withAwait(code: string): AsyncCode | undefined {
  const whole = code.replace(/;\s*$/, '');
  const end = whole.lastIndexOf(';') + 1;
  return (
    compile(`return (${whole}\n)`) ?? compile(`${whole.slice(0, end)} return (${whole.slice(end)}\n)`) ?? compile(whole)
  );
}

/** In a list, so that a thenable which is no promise is not started. */
export async function evaluate(typed: string): Promise<[value: unknown]> {
  const code = keepDeclared(typed);
  const awaiting = /\bawait\b/.test(code) && withAwait(code);
  // Braces are meant as an object, not as a block.
  const value = awaiting ? awaiting() : run(/^\{.*\}$/.test(code) ? `(${code})` : code);
  return [Object.prototype.toString.call(value) === '[object Promise]' ? await value : value];
}
