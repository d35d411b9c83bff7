import { attempt } from '#core/base/attempt';
import { asAssignments } from './declarations';

type AsyncCode = () => Promise<unknown>;

/** Variables declared at the prompt. They shadow the page's globals, and never overwrite them. */
const declared: Record<string, unknown> = Object.create(null);

/** An indirect `eval` runs in the page's global scope and in sloppy mode, which `with` needs. */
const run = (code: string): unknown =>
  globalThis.eval('(function () { with (arguments[0]) return eval(arguments[1]); })')(declared, code);

export const isEvalAllowed = (): boolean => attempt(() => run('true')) === true;

/** Compiles `body` as an async function, without running it. Returns `undefined` for a syntax error. */
const compile = (body: string): AsyncCode | undefined => attempt(() => run(`(async () => { ${body}\n})`) as AsyncCode);

/** Compiles code that uses `await` so that it returns its last expression, as a console does. */
function withAwait(code: string): AsyncCode | undefined {
  const whole = code.replace(/;\s*$/, '');
  const end = whole.lastIndexOf(';') + 1;
  return (
    compile(`return (${whole}\n)`) ?? compile(`${whole.slice(0, end)} return (${whole.slice(end)}\n)`) ?? compile(whole)
  );
}

/** The value is wrapped in an array so that a thenable, such as a lazy query, is not started by `await`. */
export async function evaluate(typed: string): Promise<[value: unknown]> {
  // Each `eval` has a scope of its own, so a declaration becomes an assignment that the next line can see.
  const { code, declaredNames } = asAssignments(typed);
  for (const name of declaredNames) declared[name] ??= undefined;
  const awaiting = /\bawait\b/.test(code) && withAwait(code);
  // As in a console, `{ a: 1 }` is an object and not a block.
  const value = awaiting ? awaiting() : run(/^\{.*\}$/.test(code) ? `(${code})` : code);
  return [Object.prototype.toString.call(value) === '[object Promise]' ? await value : value];
}
