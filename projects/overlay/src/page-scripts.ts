// Finds and downloads the scripts that the page has loaded.
import { attempt } from '#core/base/attempt';
import { OWN_REQUEST } from '#core/base/own-request';
import type { Fingerprint } from './contract';

const SCRIPT_PATH = /\.([cm]?[jt]sx?|vue|svelte)$/;

/** A preloaded module has the initiator `link`, and a worker has `other`. */
function isScriptLoad({ initiatorType, name }: PerformanceResourceTiming): boolean {
  return (
    initiatorType === 'script' ||
    (/^(link|other|early-hints)$/.test(initiatorType) && SCRIPT_PATH.test(new URL(name).pathname))
  );
}

/** Returns the loads of one script, or of all scripts. The browser lists only the page's first 250 resources. */
export function scriptLoads(url?: string): PerformanceResourceTiming[] {
  const loads = url ? performance.getEntriesByName?.(url, 'resource') : performance.getEntriesByType?.('resource');
  return ((loads ?? []) as PerformanceResourceTiming[]).filter(isScriptLoad);
}

export const toEpochTime = (performanceTime: number): number => Date.now() - performance.now() + performanceTime;

/** Returns a script's size in bytes for each of its loads, where the browser reports it. */
export const loadedSizes = (url: string): number[] =>
  scriptLoads(url)
    // eslint-disable-next-line tscompat/tscompat -- an older Safari reports no size
    .map((load) => load.decodedBodySize)
    .filter(Boolean);

/** Compares no origins, since a page on `file:` or on an app's own scheme, such as `capacitor:`, may have none. */
function isBesidePage({ protocol, host, href }: URL): boolean {
  if (protocol !== location.protocol || host !== location.host) return false;
  // All the files of a disk have the same host, so only those in the page's folder count.
  return protocol !== 'file:' || href.startsWith(new URL('.', document.baseURI).href);
}

/** A logged stack can name any URL, so a file is fetched only if it is surely one of this page's scripts. */
export function isPageScript(file: string): boolean {
  const url = attempt(() => new URL(file));
  if (!url || !(/^(https?|blob):$/.test(url.protocol) || url.protocol === location.protocol)) return false;
  if (scriptLoads(file).length || [...document.scripts].some((script) => script.src === file)) return true;
  // Turbopack runs a hot update under its chunk's URL plus `?id=`. The server answers that URL with different code.
  return isBesidePage(url) && SCRIPT_PATH.test(url.pathname) && !url.searchParams.has('id');
}

export interface Download {
  readonly code: string;
  readonly headers: Headers;
  readonly fingerprint: Required<Fingerprint>;
}

/** FNV-1a. `crypto.subtle` is missing on plain HTTP, as when a phone uses a development server. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/** Throws if the request fails. `captureNetwork` does not log it. */
export async function download(url: string | URL, cache: RequestCache): Promise<Download> {
  const response = await fetch(url, { cache, [OWN_REQUEST]: true } as RequestInit);
  if (!response.ok) throw Error(`${response.status}`);
  const bytes = await response.arrayBuffer();
  const code = new TextDecoder().decode(bytes);
  return { code, headers: response.headers, fingerprint: { size: bytes.byteLength, hash: hashOf(code) } };
}

/** Whether a downloaded script has the same size as the one that the page loaded. */
export const matchesLoadedSize = (url: string, { size }: Fingerprint): boolean =>
  loadedSizes(url).every((loaded) => loaded === size);
