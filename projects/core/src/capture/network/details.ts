// A request's details are its headers and bodies.
import { isPromise } from '../../base/objects';

/** For `bodies: true`. */
const DEFAULT_BODY_LIMIT = 4000;

/** 0 if bodies are not kept. */
export const bodyLimitOf = (bodies?: boolean | number): number => (bodies === true ? DEFAULT_BODY_LIMIT : bodies || 0);

/** Drops the details that are missing or still pending. Returns `undefined` if none are left. */
export function knownDetails(details: object = {}): object | undefined {
  const kept = Object.entries(details).filter(([, value]) => value !== undefined && !isPromise(value));
  return kept.length ? Object.fromEntries(kept) : undefined;
}
