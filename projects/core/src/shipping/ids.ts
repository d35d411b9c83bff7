import { sharedAs } from '../base/shared';

/** React Native has no `crypto`. An id is no secret, so `Math.random` will do there. */
function randomDigits(): string {
  const number = globalThis.crypto?.getRandomValues?.(new Uint32Array(1))[0] ?? Math.floor(Math.random() * 2 ** 32);
  return number.toString(36).padStart(7, '0');
}

export const randomId = (): string => randomDigits() + randomDigits();

/** The same for all sinks of one page load, or of one process. */
export const loadId = (): string => sharedAs(Symbol.for('trueline.loadId'), randomId);

/** Identifies a sink across page loads. The URL may hold a secret, so it is hashed, with FNV-1a. */
export function sinkId(kind: string, url: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < url.length; at++) hash = Math.imul(hash ^ url.charCodeAt(at), 0x01000193);
  return `${kind}-${(hash >>> 0).toString(36)}`;
}
