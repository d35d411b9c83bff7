import type { Site } from 'trueline';
import { isMergedCall } from './merged-call';
import type { Script } from './script';
import type { Frame, SourceMap } from './source-map';

/** A source map, and the script that it describes. */
export interface MappedScript {
  readonly map: SourceMap;
  /** Absent if only the map was kept. */
  readonly script?: Script;
}

/** Engines place a call at the callee's name or just after it, but a map may cover only the callee's start. */
const MAX_CALLEE_LENGTH = 40;

/** The characters that separate statements or arguments. */
const BOUNDARY = /[{};,]/;

/** Whether a position can be from this version of a script. */
export const fits = ({ map, script }: MappedScript, site: Site): boolean =>
  script ? script.fits(site) : (map.distanceToMapping(site) ?? Infinity) <= MAX_CALLEE_LENGTH;

/** The original position, if it is known. */
export function originalIn(mapped: MappedScript, site: Site): Frame | undefined {
  const { map, script } = mapped;
  if (!fits(mapped, site) || map.mayMapLoaderOutput(site)) return undefined;
  if (script && (script.isConstructorStart(site) || isMergedCall(script, map, site))) return undefined;
  // A minifier may leave no mappings in a function that it has moved. The previous mapping is then for another line.
  const sinceMapping = script?.around(site, map.distanceToMapping(site) ?? 0).before ?? '';
  return BOUNDARY.test(sinceMapping) && map.joinsLinesAt(site) ? undefined : map.originalOf(site);
}

/** Gives an original position the name that its function has in the source, if the map has the source. */
export function withFunctionName(original: Frame, { map }: MappedScript, site: Site): Frame {
  const name = map.functionOf(site);
  return name === undefined ? original : { ...original, function: name ?? undefined };
}

/** Like `originalIn`, but replaces the name of a function in minified code. Elsewhere the engine knows the name best. */
export function originalFrameIn(mapped: MappedScript, site: Site): Frame | undefined {
  const original = originalIn(mapped, site);
  const isMinified = !!original && mapped.map.joinsLinesAt(site) && !mapped.script?.isIndented(site);
  return isMinified ? withFunctionName(original, mapped, site) : original;
}
