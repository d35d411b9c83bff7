import { attempt } from './attempt';

/** Resolves a URL as `fetch` does. Returns `undefined` if it is invalid, or is relative where there is no page. */
export const absoluteUrl = (url: string): string | undefined =>
  attempt(() => new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href).href);
