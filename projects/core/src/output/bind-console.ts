import type { Guard } from '../base/guard';
import { noop } from '../base/noop';
import type { Method, Print } from '../model/call';
import type { ConsoleMethod } from '../model/methods';
import { bindCall, isWrapped } from '../relay/wrappers';

/** Set on the console while it is captured. Released copies of the package use the same key and signature. */
export const BYPASS = /* @__PURE__ */ Symbol.for('trueline.bypass');

export type PatchedConsole = Console & {
  /** Replaces `bindMethod`, so that the capture does not record a logger's message a second time. */
  [BYPASS]?: (method: Method, args: readonly unknown[], guard: Guard, name: ConsoleMethod) => Print;
};

export function bindMethod(method: Method, args: readonly unknown[], guard: Guard): Print {
  const print = bindCall(method, args);
  // Behind a wrapper the line is lost anyway. The guard is needed because the wrapper may throw, or log through us.
  return isWrapped(method) ? () => void guard(method, print) : print;
}

/** Looks the console method up now, so that spies and later patches see the call. */
export function bindConsole(name: ConsoleMethod, args: readonly unknown[], guard: Guard): Print {
  const bind = (console as PatchedConsole)[BYPASS] ?? bindMethod;
  return bind((console[name] ?? noop) as Method, args, guard, name);
}
