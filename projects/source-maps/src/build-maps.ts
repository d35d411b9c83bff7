// Maps positions with the source maps in a build's folder, so a production build need not publish its maps.
import type { Entry, Site } from 'trueline';
import { attempt } from '#core/base/attempt';
import { isCompiled } from '#core/model/site';
import { placesOf, withPlaces } from '#core/sites/places';
import { mapAddressIn } from './find-map';
import { fits, originalIn, type MappedScript } from './mapped-script';
import { Script } from './script';
import { parseMap } from './source-map';

export const SCRIPT_OR_MAP = /\.[cm]?js(\.map)?$/;
const DEBUG_ID = /^\/\/# debugId=(\S+)/m;
const NAME = /[^/]*$/;

/** Without a limit, a log from many builds would bury its entries under notes. */
const MAX_NOTES = 10;

/** A build's scripts and maps. */
export interface BuildFiles {
  /** The name for these files in messages, such as their folder. */
  readonly name: string;
  /** Each starts with a slash. */
  readonly paths: readonly string[];
  read(path: string): string;
}

/** How many segments two paths have in common at their ends. */
function sharedEnding(a: string, b: string): number {
  const ours = a.split('/').reverse();
  const theirs = b.split('/').reverse();
  const firstDifferent = ours.findIndex((segment, at) => segment !== theirs[at]);
  return firstDifferent < 0 ? ours.length : firstDifferent;
}

/** If the script cannot be mapped, throws an error whose message gives the user the reason. */
function readScript({ paths, read }: BuildFiles, path: string): MappedScript {
  const code = paths.includes(path) ? read(path) : undefined;
  const address = code && mapAddressIn(code);
  const mapPath = [`${path}.map`, path.replace(NAME, NAME.exec(address || '.map')?.[0] ?? '')].find((each) =>
    paths.includes(each),
  );
  if (!mapPath) throw Error('its map is not among the files');

  const map = attempt(() => parseMap(read(mapPath)));
  if (!map) throw Error(`${mapPath.slice(1)} is no source map`);
  const debugId = code && DEBUG_ID.exec(code)?.[1];
  if (debugId && map.debugId && debugId !== map.debugId) throw Error('its map has the debug id of another build');
  return { map, script: code === undefined ? undefined : new Script(code) };
}

export interface BuildMaps {
  /** Stops mapping any script that one of this entry's positions does not fit. */
  check(entry: Entry): void;
  /** Maps an entry's site and stacks to the original files and function names. */
  locate(entry: Entry): Entry;
  /** The text of an original file, if the maps hold exactly one version of it. */
  sourceNamed(file: string): string | undefined;
}

/** `onNote` is called with the reason for each script that cannot be mapped. */
export function createBuildMaps(files: BuildFiles, onNote: (text: string) => void): BuildMaps {
  const folder = files.name;
  const paths = [...new Set(files.paths.map((path) => path.replace(/\.map$/, '')))];
  /** Each script is read once, since a map is slow to parse. */
  const parsed = new Map<string, MappedScript>();
  const scripts = new Map<string, MappedScript | undefined>();
  const notes = new Set<string>();

  function note(url: string, reason: string): undefined {
    const text = `${url} stays marked, because ${reason}.`;
    if (notes.has(text) || notes.size >= MAX_NOTES) return;
    notes.add(text);
    onNote(text);
  }

  function scriptAt(path: string): MappedScript {
    if (!parsed.has(path)) parsed.set(path, readScript(files, path));
    return parsed.get(path) as MappedScript;
  }

  function sourceNamed(file: string): string | undefined {
    const texts = new Set(paths.flatMap((path) => attempt(() => scriptAt(path).map.sourceNamed(file)) ?? []));
    // Two builds in one folder may have different versions of the file.
    return texts.size === 1 ? [...texts][0] : undefined;
  }

  function find(url: string): MappedScript | undefined {
    const path = url.replace(/%5B/gi, '[').replace(/%5D/gi, ']');
    const best = Math.max(...paths.map((each) => sharedEnding(each, path)));
    const [match, secondMatch] = paths.filter((each) => sharedEnding(each, path) === best);
    if (!best)
      return note(
        url,
        `${folder} has no such script. It may be from another build, or be needed to tell which map is its own`,
      );
    if (secondMatch) return note(url, `${folder} has several scripts of that name. Name one build's folder`);
    try {
      return scriptAt(match as string);
    } catch (error) {
      return note(url, (error as Error).message);
    }
  }

  const urlOf = (site: Site): string => site.file.replace(/[?#].*/, '');

  function scriptOf(site: Site): MappedScript | undefined {
    if (!isCompiled(site) || !SCRIPT_OR_MAP.test(urlOf(site))) return undefined;
    if (!scripts.has(urlOf(site))) scripts.set(urlOf(site), find(urlOf(site)));
    return scripts.get(urlOf(site));
  }

  function check(entry: Entry): void {
    for (const site of placesOf(entry)) {
      const built = scriptOf(site);
      // A single position that does not fit shows that the folder has another version of the script.
      if (built && site.column > 0 && !fits(built, site)) {
        const reason = 'some of its positions do not fit the one that was given, which may be from another build';
        scripts.set(urlOf(site), note(urlOf(site), reason));
      }
    }
  }

  function locate(entry: Entry): Entry {
    check(entry);
    return withPlaces(entry, (site) => {
      const built = scriptOf(site);
      const original = built && originalIn(built, site);
      if (!original) return site;
      const name = built.map.functionOf(site);
      return name === undefined ? original : { ...original, function: name ?? undefined };
    });
  }

  return { check, locate, sourceNamed };
}
