// Finds a script, and then its map, among the files of a build.
import { attempt } from '#core/base/attempt';
import { mapAddressIn, readDataUrl } from './find-map';
import type { MappedScript } from './mapped-script';
import { Script } from './script';
import { parseMap } from './source-map';

export const SCRIPT = /\.[cm]?js$/;

/** A map may have any name, such as `3f2a.map`. The maps of style sheets and of type declarations are left out. */
export const SCRIPT_OR_MAP = /^(?!.*\.(css|d\.[cm]?ts)\.map$).*\.([cm]?js|map)$/;

const DEBUG_ID = /^\/\/# debugId=(\S+)/m;

/** A build's scripts and maps. */
export interface BuildFiles {
  /** The name for these files in messages, such as their folder. */
  readonly name: string;
  /** Each starts with a slash. */
  readonly paths: readonly string[];
  read(path: string): string;
  /** Resolves a link in the script at `path` to a path for `read`, if there is such a file. Absent for loose files. */
  follow?(link: string, path: string): string | undefined;
}

export const withoutQuery = (url: string): string => url.replace(/[?#].*/, '');

/** How many segments a file's path and a URL have in common at their ends. */
function sharedEnding(path: string, url: string): number {
  const names = path.split('/').reverse();
  const segments = url.split('/').reverse();
  const isSame = (name: string, segment = ''): boolean =>
    name === segment || (segment.includes('%') && name === attempt(() => decodeURIComponent(segment)));
  const firstDifferent = names.findIndex((name, at) => !isSame(name, segments[at]));
  return firstDifferent < 0 ? names.length : firstDifferent;
}

/** The paths that have the longest ending in common with a URL. */
function closestTo(url: string, paths: readonly string[]): string[] {
  const lengths = paths.map((path) => sharedEnding(path, url));
  const longest = lengths.reduce((a, b) => Math.max(a, b), 1);
  return paths.filter((_path, at) => lengths[at] === longest);
}

/** The scripts' paths. A map such as `main.js.map` counts for `main.js`, even if that script is missing. */
export const scriptPathsIn = ({ paths }: BuildFiles): string[] =>
  [...new Set(paths.map((path) => path.replace(/\.map$/, '')))].filter((path) => SCRIPT.test(path));

/** `link` is the script's link to its map, if it has one. */
function mapPathOf({ paths, follow }: BuildFiles, path: string, link: string | undefined): string | undefined {
  const linked = link && follow?.(link, path);
  if (linked) return linked;
  if (paths.includes(`${path}.map`)) return `${path}.map`;
  if (!link) return undefined;
  // The link may name a server, or the maps may have been moved. A map beside its own script is no candidate.
  const looseMaps = paths.filter((each) => each.endsWith('.map') && !paths.includes(each.replace(/\.map$/, '')));
  const [match, secondMatch] = closestTo(withoutQuery(link), looseMaps);
  return secondMatch ? undefined : match;
}

/** The scripts that a URL may name. There are several if the files are of several builds. */
export function scriptsFor(files: BuildFiles, url: string): string[] {
  const matches = closestTo(url, scriptPathsIn(files));
  if (matches.length < 2) return matches;
  // `maps/main.js.map` does not stand for a second script if it is the map of `main.js`.
  const present = matches.filter((path) => files.paths.includes(path));
  const theirMaps = present.map((path) => attempt(() => mapPathOf(files, path, mapAddressIn(files.read(path)))));
  return matches.filter((path) => present.includes(path) || !theirMaps.includes(`${path}.map`));
}

/** If the script cannot be mapped, throws an error whose message gives the user the reason. */
export function readScript(files: BuildFiles, path: string): MappedScript {
  const code = files.paths.includes(path) ? files.read(path) : undefined;
  const link = code && mapAddressIn(code);
  const isInline = !!link?.startsWith('data:');
  const mapPath = isInline ? path : mapPathOf(files, path, link);
  if (!mapPath) throw Error(`its map${link ? `, ${link},` : ''} is not among the files`);

  const map = attempt(() => parseMap(isInline ? readDataUrl(link as string) : files.read(mapPath)));
  if (!map) throw Error(isInline ? 'the map inside it is corrupt' : `${mapPath.slice(1)} is not a source map`);
  const debugId = code && DEBUG_ID.exec(code)?.[1];
  if (debugId && map.debugId && debugId !== map.debugId) throw Error('its map has the debug id of another build');
  return { map, script: code === undefined ? undefined : new Script(code) };
}
