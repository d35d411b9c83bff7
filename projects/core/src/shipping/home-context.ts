type Run = <T>(work: () => T) => T;

interface Globals {
  /** Next.js makes it a global. */
  readonly AsyncLocalStorage?: { snapshot?(): Run };
}

/**
 * Gives a function that runs work in the async context of this call. A timer keeps the context that started it, and Next.js
 * fails every `fetch` in that of a finished prerender, so a queue that was started there would never empty.
 */
export const keepContext = (): Run => (globalThis as Globals).AsyncLocalStorage?.snapshot?.() ?? ((work) => work());
