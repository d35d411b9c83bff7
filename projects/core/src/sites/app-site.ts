import type { Origin } from '../model/call';
import { isCompiled, type Site } from '../model/site';

// A captured call or an error may come through libraries. The useful frame is the first one in the app's code.

/** How servers and bundlers name a dependency's files. Angular's own maps name the folder that it was built in. */
const LIBRARY = /node_modules[\\/_]|\/\.?vite\/deps\/|\/\.angular\/|-fastbuild[^/]*\/bin\/|^node:/;

export const isLibraryFile = (file: string): boolean => LIBRARY.test(file);

export const positionOf = ({ file, line, column }: Site): string => `${file}:${line}:${column}`;

/**
 * Picks the first frame that is not known to be a library's. In a bundle only a source map can tell, so `callers` keeps
 * the innermost frame and all that may be the app's.
 */
export function appSiteIn(frames: readonly Site[]): Pick<Origin, 'site' | 'callers'> {
  const [innermost] = frames;
  const candidates = frames.filter(({ file }) => !isLibraryFile(file));
  const site = candidates[0] ?? innermost;
  if (!innermost || !site) return { site: false };
  const kept = [innermost, ...(isCompiled(site) ? candidates : [site])];
  const callers = [...new Map(kept.map((frame) => [positionOf(frame), frame])).values()];
  return callers.length > 1 ? { site, callers } : { site };
}

/** An HTTP client puts many frames between the app and the request. */
const DEEP_STACK_LIMIT = 80;

/** An error whose stack goes deep enough to reach the app's own frames. */
export function deepError(wanted = DEEP_STACK_LIMIT): Error {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  // Firefox has no limit to raise. `Reflect.set` does not throw if `Error` is frozen.
  if (typeof limit !== 'number' || limit >= wanted) return Error();
  Reflect.set(Error, 'stackTraceLimit', wanted);
  const error = Error();
  Reflect.set(Error, 'stackTraceLimit', limit);
  return error;
}
