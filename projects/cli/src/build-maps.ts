// The source maps of one build, in a folder. A production build need not publish them.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Entry, Site } from 'trueline';
import { isCompiled } from '#core/model/site';
import { withPlaces } from '#core/sites/places';
import { fits, mapAddressIn, originalIn, parseMap, Script, type MappedScript, type SourceMap } from '#source-maps';
import { tell } from '#terminal';
import { UsageError } from './arguments';

const SCRIPT_OR_MAP = /\.[cm]?js(\.map)?$/;
const DEBUG_ID = /^\/\/# debugId=(\S+)/m;

/** Past this, a file from many builds would drown its own entries. */
const MAX_NOTES = 10;

/** The scripts in a folder, by path, whether or not they lie beside their maps. */
function scriptsIn(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`--maps is "${folder}", but must be the folder of a build.`);
  }
  const files = (readdirSync(folder, { recursive: true }) as string[]).filter((file) => SCRIPT_OR_MAP.test(file));
  if (!files.some((file) => file.endsWith('.map'))) {
    throw new UsageError(`--maps is "${folder}", which has no .js.map files. Build with source maps, hidden or not.`);
  }
  return [...new Set(files.map((file) => `/${file.replaceAll('\\', '/').replace(/\.map$/, '')}`))];
}

/** How many segments two paths have in common at their ends. */
function sharedEnding(a: string, b: string): number {
  const ours = a.split('/').reverse();
  const theirs = b.split('/').reverse();
  const firstDifferent = ours.findIndex((segment, at) => segment !== theirs[at]);
  return firstDifferent < 0 ? ours.length : firstDifferent;
}

/** Throws an error whose message completes "…stays as it is because". */
function readScript(path: string): MappedScript {
  const code = existsSync(path) ? readFileSync(path, 'utf8') : undefined;
  const address = code && mapAddressIn(code);
  const mapPath = [`${path}.map`, join(dirname(path), basename(address || '.map'))].find(existsSync);
  if (!mapPath) throw Error('it has no map in the folder');

  let map: SourceMap;
  try {
    map = parseMap(readFileSync(mapPath, 'utf8'));
  } catch {
    throw Error(`${mapPath} is no source map`);
  }
  const debugId = code && DEBUG_ID.exec(code)?.[1];
  if (debugId && map.debugId && debugId !== map.debugId) throw Error('its map has the debug id of another build');
  return { map, script: code === undefined ? undefined : new Script(code) };
}

export interface BuildMaps {
  /** Refuses, from now on, each script that a position of this entry cannot be in. */
  check(entry: Entry): void;
  /** Puts an entry's site and stacks in the original files, with the original function names. */
  locate(entry: Entry): Entry;
}

export function createBuildMaps(folder: string): BuildMaps {
  const paths = scriptsIn(folder);
  const scripts = new Map<string, MappedScript | undefined>();
  const notes = new Set<string>();

  function note(url: string, reason: string): undefined {
    const text = `${url} stays marked, because ${reason}.`;
    if (notes.has(text) || notes.size >= MAX_NOTES) return undefined;
    notes.add(text);
    tell(text);
    return undefined;
  }

  function find(url: string): MappedScript | undefined {
    const path = url.replace(/%5B/gi, '[').replace(/%5D/gi, ']');
    const best = Math.max(...paths.map((each) => sharedEnding(each, path)));
    const [match, rival] = paths.filter((each) => sharedEnding(each, path) === best);
    if (!best) return note(url, `${folder} has no such script. It may be from another build`);
    if (rival) return note(url, `${folder} has several scripts of that name. Name one build's folder`);
    try {
      return readScript(join(folder, match as string));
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
    withPlaces(entry, (site) => {
      const built = scriptOf(site);
      // One position that cannot be in a script shows that the folder has another version of it.
      if (built && site.column > 0 && !fits(built, site)) {
        const reason = 'some of its positions do not fit the one in the folder, which may be from another build';
        scripts.set(urlOf(site), note(urlOf(site), reason));
      }
      return { ...site, isLibrary: true };
    });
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

  return { check, locate };
}
