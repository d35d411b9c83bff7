// In development, webpack runs each module through `eval`, under a URL that cannot be fetched. With `eval-source-map`,
// the module's source map is inside the evaluated string.
import type { Site } from 'trueline';
import { lastOf } from '#core/base/lists';
import { findMap, parseMap, Script, type MappedScript } from '#source-maps';
import { download, matchesLoadedSize, scriptLoads, toEpochTime } from '../../page-scripts';

export const isEvalUrl = (file: string): boolean => /^webpack(-internal)?:\/\//.test(file);

/** One version of a module. */
export interface EvalVersion {
  /** When its script was loaded, in milliseconds since the epoch. */
  readonly time: number;
  /** Absent if the module has no source map, or if its script can no longer be fetched. */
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
  // Cut after the `sourceMappingURL` line, because webpack adds closing braces and a `sourceURL` there.
  const upToLink = code.slice(0, code.indexOf('\n', code.lastIndexOf('sourceMappingURL=')));
  const found = await findMap({ url, code: upToLink, headers: new Headers() }, async () => undefined);
  return found && { script: new Script(code), map: parseMap(found.json) };
}

/** Returns the code of the modules that the page has loaded. The server may already have newer code. */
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
    return found && matchesLoadedSize(url, found.fingerprint) ? found.code : undefined;
  }

  async function versionIn({ name, responseEnd }: PerformanceResourceTiming, url: string): Promise<EvalVersion[]> {
    if (!bundles.has(name)) bundles.set(name, fetchBundle(name));
    const bundle = await bundles.get(name);
    const time = toEpochTime(responseEnd);
    // A hot update that can no longer be fetched may have held this module, so it counts as an unknown version.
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

/** Returns the version that logged `site` at `time`, or `undefined` if that is uncertain. */
export function versionAt(versions: readonly EvalVersion[], site: Site, time: number): MappedScript | undefined {
  const loaded = versions.filter((version) => version.time <= time + 1);
  const newest = lastOf(loaded)?.mapped;
  if (versions.length === 1 && !loaded[0]?.time) return newest;
  // An older version's timer or listener may still run. So all versions with a call here must agree on the line.
  const lineIn = ({ map }: MappedScript): number | undefined => map.originalOf(site)?.line;
  const fitting = loaded.flatMap(({ mapped }) => (mapped?.script?.hasCallAt(site) ? mapped : []));
  const isCertain = newest && fitting.includes(newest) && fitting.every((each) => lineIn(each) === lineIn(newest));
  return isCertain ? newest : undefined;
}
