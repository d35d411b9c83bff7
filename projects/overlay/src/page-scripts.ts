// What the page knows of the scripts that it has loaded.
import { attempt } from '#core/base/attempt';
import { OWN_REQUEST } from '#core/base/own-request';
import type { Fingerprint } from './contract';

const SCRIPT_PATH = /\.([cm]?[jt]sx?|vue|svelte)$/;

/** A preloaded module is loaded by its link, and a worker by `other`. */
function isScriptLoad({ initiatorType, name }: PerformanceResourceTiming): boolean {
  return (
    initiatorType === 'script' ||
    (/^(link|other|early-hints)$/.test(initiatorType) && SCRIPT_PATH.test(new URL(name).pathname))
  );
}

/** Each time that a script was loaded: this one, or any. The browser lists only the page's first 250 resources. */
export function scriptLoads(url?: string): PerformanceResourceTiming[] {
  const loads = url ? performance.getEntriesByName?.(url, 'resource') : performance.getEntriesByType?.('resource');
  return ((loads ?? []) as PerformanceResourceTiming[]).filter(isScriptLoad);
}

/** The bytes that the page got for a script, each time that the browser tells. */
export const loadedSizes = (url: string): number[] =>
  scriptLoads(url)
    // eslint-disable-next-line tscompat/tscompat -- an older Safari does not tell
    .map((load) => load.decodedBodySize)
    .filter(Boolean);

/** A stack is logged text and may name any URL, so only what is surely a script of this page is fetched. */
export function isPageScript(file: string): boolean {
  if (!/^(https?:\/\/|blob:)/.test(file)) return false;
  if (scriptLoads(file).length || [...document.scripts].some((script) => script.src === file)) return true;
  const url = attempt(() => new URL(file));
  // Turbopack runs a hot update under its chunk's URL plus `?id=`. The server answers that URL with different code.
  return url?.origin === location.origin && SCRIPT_PATH.test(url.pathname) && !url.searchParams.has('id');
}

export interface Download {
  readonly code: string;
  readonly headers: Headers;
  readonly fingerprint: Required<Fingerprint>;
}

/** FNV-1a. Not `crypto.subtle`, which a phone on a development server lacks. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/** Throws if it cannot be had. `captureNetwork` leaves the request out. */
export async function download(url: string | URL, cache: RequestCache): Promise<Download> {
  const response = await fetch(url, { cache, [OWN_REQUEST]: true } as RequestInit);
  if (!response.ok) throw Error(`${response.status}`);
  const bytes = await response.arrayBuffer();
  const code = new TextDecoder().decode(bytes);
  return { code, headers: response.headers, fingerprint: { size: bytes.byteLength, hash: hashOf(code) } };
}

/** Whether the page can be running this very code. */
export const isAsLoaded = (url: string, { size }: Fingerprint): boolean =>
  loadedSizes(url).every((loaded) => loaded === size);
