import type { Site } from 'trueline';
import { isLibraryFile } from '#core/sites/app-site';
import { originalIn, type MappedScript } from '#source-maps';
import type { Fingerprint } from '../../contract';
import { isAsLoaded, isPageScript, scriptLoads } from '../../page-scripts';
import { createEvalFinder, isEvalUrl, versionAt, type EvalVersion } from './eval-modules';
import type { Item } from './item';
import { fetchMappedScript, type FetchedScript } from './fetch-script';

// One rule: a position becomes an original one only when its map is known to be of the code that ran.

export interface Frame extends Site {
  /** In a dependency, not in the app's own code. */
  readonly isLibrary: boolean;
}

export interface Resolver {
  /** Gives the original position if that is known. If it may become known, starts to find out. */
  resolve(site: Site, item: Item): Frame;
  /** The script of a compiled position with its map, if they are known to be of the code that ran. */
  whenMapped(site: Site, item: Item): Promise<MappedScript | undefined>;
  /** Settles when the maps that were asked for have come or failed. */
  settled(): Promise<unknown>;
}

/** By URL. The value is `undefined` while the script loads, or if it has no map. */
type Results<T> = Map<string, T | undefined>;

/** Asking the browser what it has loaded is slow, and a query asks for each entry. */
const RECHECK_MS = 50;

const PATIENCE_MS = 10_000;

const isSameScript = (saved: Fingerprint, { size, hash }: Fingerprint): boolean =>
  saved.size === size && (saved.hash ?? hash) === hash;

/** `onLoad` is called when a map has arrived, so that positions can be asked for again. */
export function createResolver(onLoad: () => void): Resolver {
  const findVersions = createEvalFinder();
  const loads: Promise<void>[] = [];
  const scripts: Results<FetchedScript> = new Map();
  const modules: Results<EvalVersion[]> = new Map();
  /** By URL: whether this page runs what `scripts` has. */
  const isRunning = new Map<string, boolean>();
  let known = { scriptCount: 0, at: -Infinity };

  function once<T>(results: Results<T>, url: string, load: () => Promise<T | undefined>): T | undefined {
    if (results.has(url)) return results.get(url);
    results.set(url, undefined);
    const { scriptCount } = known;
    async function keepResult(): Promise<void> {
      // A missing or corrupt map leaves the position marked.
      const result = await load().catch(() => undefined);
      const isOutdated = results === modules && scriptCount !== known.scriptCount;
      if (!isOutdated) results.set(url, result);
      if (result) onLoad();
    }
    // A server that hangs must not hold up a report.
    loads.push(Promise.race([keepResult(), new Promise<void>((resolve) => setTimeout(resolve, PATIENCE_MS))]));
    return undefined;
  }

  /** A hot update brings new versions under the old URLs. */
  function noticeNewScripts(): void {
    if (performance.now() - known.at < RECHECK_MS) return;
    const scriptCount = scriptLoads().length;
    if (scriptCount !== known.scriptCount) {
      modules.clear();
      isRunning.clear();
    }
    known = { scriptCount, at: performance.now() };
  }

  function liveScript(site: Site, time: number): MappedScript | undefined {
    const { file } = site;
    noticeNewScripts();
    if (isEvalUrl(file)) return versionAt(once(modules, file, () => findVersions(file)) ?? [], site, time);
    if (isRunning.get(file) === false) return undefined;
    if (!scripts.has(file) && !isPageScript(file)) {
      isRunning.set(file, false);
      return undefined;
    }
    const fetched = once(scripts, file, () => fetchMappedScript(file));
    if (fetched && !isRunning.has(file)) isRunning.set(file, isAsLoaded(file, fetched.fingerprint));
    return isRunning.get(file) ? fetched : undefined;
  }

  function savedScript({ file }: Site, saved: Fingerprint | undefined): MappedScript | undefined {
    const fetched = saved && once(scripts, file, () => fetchMappedScript(file));
    return fetched && isSameScript(saved, fetched.fingerprint) ? fetched : undefined;
  }

  const mappedFor = (site: Site, { from, entry }: Item): MappedScript | undefined =>
    from.isLive ? liveScript(site, entry.time) : savedScript(site, from.scripts?.[site.file]);

  return {
    resolve(site, item) {
      const mapped = mappedFor(site, item);
      const original = mapped && originalIn(mapped, site);
      return original || { ...site, isLibrary: isLibraryFile(site.file) };
    },
    async whenMapped(site, item) {
      if (!mappedFor(site, item)) await Promise.all(loads);
      return mappedFor(site, item);
    },
    settled: () => Promise.all(loads),
  };
}
