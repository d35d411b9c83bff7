// `captureNetwork` leaves our own requests out, or a sink would ship entries about its shipping without end.
import { sharedAs } from './shared';

/** Set in the options of our own requests. Registered, so that all copies agree. */
export const OWN_REQUEST = /* @__PURE__ */ Symbol.for('trueline.ownRequest');

/** A wrapper may rebuild a request without that mark, and an app's own `fetch` may go any way. */
interface OwnTraffic {
  /** Of the posts that are under way, each without its query. */
  readonly urls: string[];
  /** Above 0 while a sink runs the app's `headers` or `fetch`. */
  depth: number;
}

const traffic = (): OwnTraffic => sharedAs(Symbol.for('trueline.ownTraffic.1'), () => ({ urls: [], depth: 0 }));

function addressOf(url: string): string {
  try {
    const { origin, pathname } = new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href);
    return origin + pathname;
  } catch {
    return url;
  }
}

/** A request that `work` starts before it returns is ours. */
export function asOwnWork<T>(work: () => T): T {
  const shared = traffic();
  shared.depth++;
  try {
    return work();
  } finally {
    shared.depth--;
  }
}

/** Any post to `url` is ours, until the function that this returns is called. */
export function expectOwnPost(url: string): () => void {
  const { urls } = traffic();
  const address = addressOf(url);
  urls.push(address);
  return () => void urls.splice(urls.indexOf(address), 1);
}

export function isOwnRequest(method: string, url: string): boolean {
  const { urls, depth } = traffic();
  return depth > 0 || (method === 'POST' && urls.length > 0 && urls.includes(addressOf(url)));
}
