import type { Site } from 'trueline';
import { isLibraryFile } from '#core/sites/app-site';
import { originalFrameIn, type Frame, type MappedScript } from '#source-maps';
import type { Fingerprint } from '../../contract';
import { matchesLoadedSize, isPageScript, scriptLoads } from '../../page-scripts';
import { createEvalFinder, isEvalUrl, versionAt, type EvalVersion } from './eval-modules';
import type { Item } from './item';
import { fetchMappedScript, type FetchedScript } from './fetch-script';

// Maps compiled positions to original ones. A source map is used only if it is known to match the code that ran.

export interface Resolver {
  /** Returns the original position if it is known. Otherwise returns the compiled one, and starts to load the map. */
  resolve(site: Site, item: Item): Frame;
  /** Waits for a compiled position's script and map. Gives `undefined` unless they match the code that ran. */
  whenMapped(site: Site, item: Item): Promise<MappedScript | undefined>;
  /** Resolves when every requested map has loaded, failed or timed out. */
  settled(): Promise<unknown>;
}

/** By URL. The value is `undefined` while the script loads, or if it has no map. */
type Results<T> = Map<string, T | undefined>;

/** Listing the page's scripts is slow, and a search resolves every entry. So they are listed at most this often. */
const RECHECK_MS = 50;

const LOAD_TIMEOUT_MS = 10_000;

const isSameScript = (saved: Fingerprint, { size, hash }: Fingerprint): boolean =>
  saved.size === size && (saved.hash ?? hash) === hash;

/** `onLoad` is called when a map has loaded, so that the caller can resolve its positions again. */
export function createResolver(onLoad: () => void): Resolver {
  const findVersions = createEvalFinder();
  const loads: Promise<void>[] = [];
  const scripts: Results<FetchedScript> = new Map();
  const modules: Results<EvalVersion[]> = new Map();
  /** By URL: whether the script in `scripts` is the version that this page runs. */
  const isRunning = new Map<string, boolean>();
  let lastCheck = { scriptCount: 0, at: -Infinity };

  function loadOnce<T>(results: Results<T>, url: string, load: () => Promise<T | undefined>): T | undefined {
    if (results.has(url)) return results.get(url);
    results.set(url, undefined);
    const { scriptCount } = lastCheck;
    async function keepResult(): Promise<void> {
      // If the map is missing or corrupt, the compiled position is shown.
      const result = await load().catch(() => undefined);
      const isOutdated = results === modules && scriptCount !== lastCheck.scriptCount;
      if (!isOutdated) results.set(url, result);
      if (result) onLoad();
    }
    // A server that hangs must not hold up a report.
    loads.push(Promise.race([keepResult(), new Promise<void>((resolve) => setTimeout(resolve, LOAD_TIMEOUT_MS))]));
    return undefined;
  }

  /** Clears the caches when a script has loaded, because a hot update puts new code under an old URL. */
  function checkForNewScripts(): void {
    if (performance.now() - lastCheck.at < RECHECK_MS) return;
    const scriptCount = scriptLoads().length;
    if (scriptCount !== lastCheck.scriptCount) {
      modules.clear();
      isRunning.clear();
    }
    lastCheck = { scriptCount, at: performance.now() };
  }

  function liveScript(site: Site, time: number): MappedScript | undefined {
    const { file } = site;
    checkForNewScripts();
    if (isEvalUrl(file)) return versionAt(loadOnce(modules, file, () => findVersions(file)) ?? [], site, time);
    if (isRunning.get(file) === false) return undefined;
    if (!scripts.has(file) && !isPageScript(file)) {
      isRunning.set(file, false);
      return undefined;
    }
    const fetched = loadOnce(scripts, file, () => fetchMappedScript(file));
    if (fetched && !isRunning.has(file)) isRunning.set(file, matchesLoadedSize(file, fetched.fingerprint));
    return isRunning.get(file) ? fetched : undefined;
  }

  function savedScript({ file }: Site, saved: Fingerprint | undefined): MappedScript | undefined {
    const fetched = saved && loadOnce(scripts, file, () => fetchMappedScript(file));
    return fetched && isSameScript(saved, fetched.fingerprint) ? fetched : undefined;
  }

  const mappedFor = (site: Site, { from, entry }: Item): MappedScript | undefined =>
    from.isLive ? liveScript(site, entry.time) : savedScript(site, from.scripts?.[site.file]);

  return {
    resolve(site, item) {
      const mapped = mappedFor(site, item);
      const original = mapped && originalFrameIn(mapped, site);
      return original || { ...site, isLibrary: isLibraryFile(site.file) };
    },
    async whenMapped(site, item) {
      if (!mappedFor(site, item)) await Promise.all(loads);
      return mappedFor(site, item);
    },
    settled: () => Promise.all(loads),
  };
}
