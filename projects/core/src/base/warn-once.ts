import { warn } from './guard';

const warned = /* @__PURE__ */ new Set<string>();

/** Warns of a problem that must not stop the app. Each message is printed once. */
export function warnOnce(message: string, ...cause: unknown[]): void {
  if (warned.has(message)) return;
  warned.add(message);
  warn(`trueline: ${message}`, ...cause);
}

export const warnOfLeanBuild = (feature: string): void =>
  warnOnce(`${feature} gets no entries, because this build defines TRUELINE_HISTORY as false.`);
