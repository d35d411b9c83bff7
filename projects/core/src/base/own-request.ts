// `captureNetwork` skips our own requests. Otherwise each shipped batch would make a new entry to ship.
import { absoluteUrl } from './absolute-url';
import { sharedAs } from './shared';

/** Marks the options of our own requests. The symbol is registered, so that all copies of the package know it. */
export const OWN_REQUEST = /* @__PURE__ */ Symbol.for('trueline.ownRequest');

/** Finds our requests that have lost the mark, in a wrapper around `fetch` or in a sink's `fetch` option. */
interface OwnTraffic {
  /** The URLs of our pending posts. */
  readonly urls: string[];
  /** Above 0 while a sink runs the app's `headers` or `fetch`. */
  depth: number;
  /** The URLs of our posts that a capture has seen unchanged. No wrapper adds parameters to those, so they must match exactly. */
  directUrls?: Set<string>;
}

const traffic = (): OwnTraffic => sharedAs(Symbol.for('trueline.ownTraffic.1'), () => ({ urls: [], depth: 0 }));

const absolute = (url: string): string => absoluteUrl(url) ?? url;

/** Whether `url` is `own`, with any further parameters. */
function extendsUrl(url: string, own: string): boolean {
  const parts = url.split(/[?&]/);
  return own.split(/[?&]/).every((part) => parts.includes(part));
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
  const address = absolute(url);
  urls.push(address);
  return () => void urls.splice(urls.indexOf(address), 1);
}

export function isOwnRequest(method: string, url: string): boolean {
  const shared = traffic();
  const { urls, depth } = shared;
  if (method !== 'POST' || !urls.length) return depth > 0;
  const address = absolute(url);
  shared.directUrls ??= new Set();
  const { directUrls } = shared;
  if (depth > 0 && urls.includes(address)) directUrls.add(address);
  return depth > 0 || urls.some((own) => (directUrls.has(own) ? address === own : extendsUrl(address, own)));
}
