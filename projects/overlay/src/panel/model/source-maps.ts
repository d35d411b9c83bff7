import type { Site } from 'trueline';
import { OWN_REQUEST } from '#core/base/own-request';
import { findMap, parseMap, type SourceMap } from '#source-maps';

export interface Frame extends Site {
  /** In a dependency, not in the app's own code. */
  readonly isLibrary: boolean;
  /** The script has changed on the server since the page loaded it, so its map is of no use. */
  readonly isStale?: boolean;
}

export interface Resolver {
  /** Gives the original position if the script's map is at hand. If not, starts to fetch it and gives the bundle's. */
  resolve(site: Site, mayFetch: boolean): Frame;
  /** Settles when the maps that were asked for have come or failed. */
  settled(): Promise<unknown>;
}

/** Angular's own maps name the folder that it was built in. */
const LIBRARY = /node_modules\/|-fastbuild[^/]*\/bin\/|\/\.angular\/|\/\.vite\/deps\//;

/** Tells `captureNetwork` that a request is ours. */
const OURS = { [OWN_REQUEST]: true } as RequestInit;

/** A stack is logged text and may name any URL, so only what is surely a script of this page is fetched. */
function isPageScript(file: string): boolean {
  const { origin, pathname, protocol } = new URL(file);
  if (!/^(https?|blob):$/.test(protocol)) return false;
  if (origin === location.origin && /\.([cm]?[jt]sx?|vue|svelte)$/.test(pathname)) return true;
  return (
    [...document.scripts].some((script) => script.src === file) ||
    performance.getEntriesByName(file).some((load) => (load as PerformanceResourceTiming).initiatorType === 'script')
  );
}

async function fetchMap(file: string): Promise<SourceMap | 'stale' | undefined> {
  if (!isPageScript(file)) return undefined;
  // After a hot update the server has a newer script than the one that runs. The cache may still have ours.
  const response = await fetch(file, { ...OURS, cache: 'force-cache' });
  const body = await response.blob();
  const loaded = (performance.getEntriesByName(file)[0] as PerformanceResourceTiming | undefined)?.decodedBodySize;
  if (loaded && loaded !== body.size) return 'stale';
  const script = { url: file, code: await body.text(), headers: response.headers };
  const found = await findMap(script, async (url) => (await fetch(url, OURS)).text());
  return found && parseMap(found.json, found.url);
}

function lookUp(map: SourceMap | undefined, site: Site): Frame {
  const original = map?.originalOf(site);
  if (!map || !original) return { ...site, isLibrary: LIBRARY.test(site.file) };
  return { ...original, isLibrary: LIBRARY.test(original.file + site.file) || map.isIgnored(original.file) };
}

/** `onLoad` is called when a map has arrived, so that positions can be asked for again. */
export function createResolver(onLoad: () => void): Resolver {
  const maps = new Map<string, SourceMap | 'stale' | undefined>();
  const loads: Promise<void>[] = [];

  async function load(site: Site): Promise<void> {
    maps.set(site.file, undefined);
    try {
      const map = await fetchMap(site.file);
      maps.set(site.file, map);
      if (map) onLoad();
    } catch {
      // A missing or corrupt map leaves the bundle's position.
    }
  }

  return {
    resolve(site, mayFetch) {
      if (mayFetch && !maps.has(site.file)) loads.push(load(site));
      const map = mayFetch ? maps.get(site.file) : undefined;
      return map === 'stale' ? { ...lookUp(undefined, site), isStale: true } : lookUp(map, site);
    },
    settled: () => Promise.all(loads),
  };
}
