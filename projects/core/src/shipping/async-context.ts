type Run = <T>(work: () => T) => T;

interface Globals {
  /** Next.js makes it a global. */
  readonly AsyncLocalStorage?: { snapshot?(): Run };
}

/**
 * Returns a function that runs work in the current async context. A timer keeps the context that started it, and
 * Next.js fails every `fetch` in the context of a finished prerender. A queue started there would never empty.
 */
export const captureAsyncContext = (): Run =>
  (globalThis as Globals).AsyncLocalStorage?.snapshot?.() ?? ((work) => work());
