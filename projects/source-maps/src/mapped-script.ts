import type { Site } from 'trueline';
import { isMergedCall } from './merged-call';
import type { Script } from './script';
import type { Original, SourceMap } from './source-map';

/** A map, and the code that it is of. */
export interface MappedScript {
  readonly map: SourceMap;
  /** Absent if only the map was kept. */
  readonly script?: Script;
}

/** Engines place a call at its callee's name or just after it, and a map may have a point only at the callee's start. */
const MAX_CALLEE_LENGTH = 40;

/** What parts one statement or argument from the next. */
const BOUNDARY = /[{};,]/;

/** Whether a position can be from this version of a script. */
export const fits = ({ map, script }: MappedScript, site: Site): boolean =>
  script ? script.fits(site) : (map.distanceToPoint(site) ?? Infinity) <= MAX_CALLEE_LENGTH;

/** The original position, if it is known. */
export function originalIn(mapped: MappedScript, site: Site): Original | undefined {
  const { map, script } = mapped;
  if (!fits(mapped, site) || map.mayBeOfLoaderOutput(site)) return undefined;
  if (script && (script.isConstructorStart(site) || isMergedCall(script, map, site))) return undefined;
  // A minifier may leave no points in a function that it has moved. The point before it is then of another line.
  const sincePoint = script?.textBefore(site, map.distanceToPoint(site) ?? 0) ?? '';
  return BOUNDARY.test(sincePoint) && map.joinsLinesAt(site) ? undefined : map.originalOf(site);
}
