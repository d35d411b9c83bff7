// `captureNetwork` skips our own requests. Otherwise each shipped batch would make a new entry to ship.
import { sharedAs } from './shared';

/** Marks the options of our own requests. The symbol is registered, so that all copies of the package know it. */
export const OWN_REQUEST = /* @__PURE__ */ Symbol.for('trueline.ownRequest');

/** Finds our requests that have lost the mark, in a wrapper around `fetch` or in a sink's `fetch` option. */
interface OwnTraffic {
  /** The URLs of our pending posts, without their queries. */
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

/** Any request that `work` starts synchronously counts as ours. */
export function asOwnWork<T>(work: () => T): T {
  const shared = traffic();
  shared.depth++;
  try {
    return work();
  } finally {
    shared.depth--;
  }
}

/** Any post to `url` counts as ours, until the returned function is called. */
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
