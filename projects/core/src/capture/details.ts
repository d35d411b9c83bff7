// What is kept of a request, beside its line.

/** For `bodies: true`. */
const DEFAULT_BODY_LIMIT = 4000;

/** 0 if bodies are not kept. */
export const bodyLimitOf = (bodies?: boolean | number): number => (bodies === true ? DEFAULT_BODY_LIMIT : bodies || 0);

/** By its tag, since zone.js has a Promise of its own. */
const isPromise = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Promise]';

/** Leaves out what is not known, and what is still to come. Nothing, if that is all. */
export function knownDetails(details: object = {}): object | undefined {
  const kept = Object.entries(details).filter(([, value]) => value !== undefined && !isPromise(value));
  return kept.length ? Object.fromEntries(kept) : undefined;
}
