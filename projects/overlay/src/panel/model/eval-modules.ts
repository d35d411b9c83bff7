// In development, webpack runs each module through `eval`, under a URL that no server has. With `eval-source-map`, the
// module's map is inside that string.
import type { Site } from 'trueline';
import { lastOf } from '#core/base/lists';
import { findMap, parseMap, Script, type MappedScript } from '#source-maps';
import { download, isAsLoaded, scriptLoads } from '../../page-scripts';

export const isEvalUrl = (file: string): boolean => /^webpack(-internal)?:\/\//.test(file);

/** One version of a module. */
export interface EvalVersion {
  /** When its script was loaded, as `Date.now()` counts. */
  readonly time: number;
  /** Absent if it has no map, or if its script cannot be had any more. */
  readonly mapped?: MappedScript;
}

/** webpack writes each call on a line of its own, with its code as one JSON string. */
const EVAL_CALL = /^eval\((?:__webpack_require__\.ts\()?(".*")\)+;?$/;

/** The code of the module that runs under this URL, if a bundle has it. */
function moduleIn(bundle: string, url: string): string | undefined {
  const at = bundle.indexOf(`//# sourceURL=${url}\\n`);
  if (at < 0) return undefined;
  const end = bundle.indexOf('\n', at);
  const [, literal] =
    EVAL_CALL.exec(bundle.slice(bundle.lastIndexOf('\n', at) + 1, end < 0 ? undefined : end).trim()) ?? [];
  return literal && JSON.parse(literal);
}

async function mappedModule(code: string, url: string): Promise<MappedScript | undefined> {
  // Its braces and the URL come after the link.
  const upToLink = code.slice(0, code.indexOf('\n', code.lastIndexOf('sourceMappingURL=')));
  const found = await findMap({ url, code: upToLink, headers: new Headers() }, async () => undefined);
  return found && { script: new Script(code), map: parseMap(found.json) };
}

/** The modules of the chunks that the page has loaded, as they run. A server has only the latest. */
function runningChunks(): string[] {
  const chunks = Object.keys(globalThis)
    .filter((key) => key.startsWith('webpackChunk'))
    .flatMap((key) => Reflect.get(globalThis, key) as [ids: unknown, modules?: object][]);
  return chunks.flatMap((chunk) => Object.values(chunk[1] ?? {})).map(String);
}

/** Returns the function that finds all versions of a module that the page has run, the oldest first. */
export function createEvalFinder(): (url: string) => Promise<EvalVersion[]> {
  const bundles = new Map<string, Promise<string | undefined>>();

  async function fetchBundle(url: string): Promise<string | undefined> {
    const found = await download(url, 'force-cache').catch(() => undefined);
    return found && isAsLoaded(url, found.fingerprint) ? found.code : undefined;
  }

  async function versionIn({ name, responseEnd }: PerformanceResourceTiming, url: string): Promise<EvalVersion[]> {
    if (!bundles.has(name)) bundles.set(name, fetchBundle(name));
    const bundle = await bundles.get(name);
    const time = Date.now() - performance.now() + responseEnd;
    // An update that is gone may have held this module.
    if (bundle === undefined) return isHotUpdate(name) ? [{ time }] : [];
    const code = moduleIn(bundle, url);
    return code ? [{ time, mapped: await mappedModule(code, url) }] : [];
  }

  return async (url) => {
    const running = runningChunks().flatMap((source) => moduleIn(source, url) ?? []);
    const loads = scriptLoads().filter(({ name }) => !running.length || isHotUpdate(name));
    const first = await Promise.all(running.map(async (code) => ({ time: 0, mapped: await mappedModule(code, url) })));
    const later = await Promise.all(loads.map((load) => versionIn(load, url)));
    return [...first, ...later.flat()];
  };
}

const isHotUpdate = (url: string): boolean => url.includes('.hot-update.');

/** The version that a position of this time is from, if that is certain enough. */
export function versionAt(versions: readonly EvalVersion[], site: Site, time: number): MappedScript | undefined {
  const loaded = versions.filter((version) => version.time <= time + 1);
  const newest = lastOf(loaded)?.mapped;
  if (versions.length === 1 && !loaded[0]?.time) return newest;
  // A timer or a listener of an older version may still run, so no older one may fit and say otherwise.
  const lineIn = ({ map }: MappedScript): number | undefined => map.originalOf(site)?.line;
  const fitting = loaded.flatMap(({ mapped }) => (mapped?.script?.hasCallAt(site) ? mapped : []));
  const isCertain = newest && fitting.includes(newest) && fitting.every((each) => lineIn(each) === lineIn(newest));
  return isCertain ? newest : undefined;
}
