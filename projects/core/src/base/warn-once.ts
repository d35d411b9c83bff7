import { warn } from './guard';

const said = /* @__PURE__ */ new Set<string>();

/** For a part that the environment does not allow. That is no mistake of the app's, so nothing throws. */
export function warnOnce(message: string, ...cause: unknown[]): void {
  if (said.has(message)) return;
  said.add(message);
  warn(`trueline: ${message}`, ...cause);
}
