// Maps positions with the source maps in a build's folder, so a production build need not publish its maps.
import type { Entry, Site } from 'trueline';
import { isCompiled } from '#core/model/site';
import { placesOf, withPlaces } from '#core/sites/places';
import { readScript, SCRIPT, scriptPathsIn, scriptsFor, withoutQuery, type BuildFiles } from './build-files';
import { functionAt, isSourceName } from './function-name';
import { fits, originalIn, withFunctionName, type MappedScript } from './mapped-script';
import { Script } from './script';

/** Without a limit, a log from many builds would bury its entries under notes. */
const MAX_NOTES = 10;

/** An original file. */
interface Source {
  readonly text: string;
  readonly lines: readonly string[];
  readonly script: Script;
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
  const paths = scriptPathsIn(files);
  /** Each script is read once, since a map is slow to parse. The error says why one cannot be mapped. */
  const parsed = new Map<string, MappedScript | Error>();
  const scripts = new Map<string, MappedScript | undefined>();
  const sources = new Map<string, Source | undefined>();
  const notes = new Set<string>();

  function note(subject: string, reason: string): undefined {
    const text = `${subject} cannot be mapped, because ${reason}.`;
    if (notes.has(text) || notes.size >= MAX_NOTES) return;
    notes.add(text);
    onNote(text);
  }

  function scriptAt(path: string): MappedScript | Error {
    try {
      if (!parsed.has(path)) parsed.set(path, readScript(files, path));
    } catch (error) {
      parsed.set(path, error as Error);
    }
    return parsed.get(path) as MappedScript | Error;
  }

  function readSource(file: string): Source | undefined {
    const maps = paths.map(scriptAt).flatMap((script) => ('map' in script ? script.map : []));
    const [text, ...otherTexts] = new Set(maps.flatMap((map) => map.sourceNamed(file) ?? []));
    // Two builds in one folder may have different versions of the file.
    if (text === undefined || otherTexts.length) return undefined;
    return { text, lines: text.split(/\r?\n/), script: new Script(text) };
  }

  function sourceOf(file: string): Source | undefined {
    if (!sources.has(file)) sources.set(file, readSource(file));
    return sources.get(file);
  }

  function find(url: string): MappedScript | undefined {
    const [match, secondMatch] = scriptsFor(files, url);
    if (!match)
      return note(
        url,
        `${folder} has no such script. Use the same build's files, with the scripts as well as the maps`,
      );
    if (secondMatch) return note(url, `${folder} has several scripts of that name. Use the folder of a single build`);
    const script = scriptAt(match);
    return 'map' in script ? script : note(url, script.message);
  }

  const urlOf = (site: Site): string => withoutQuery(site.file);

  function scriptOf(site: Site): MappedScript | undefined {
    if (!isCompiled(site) || !SCRIPT.test(urlOf(site))) return undefined;
    if (!scripts.has(urlOf(site))) scripts.set(urlOf(site), find(urlOf(site)));
    return scripts.get(urlOf(site));
  }

  function check(entry: Entry): void {
    for (const site of placesOf(entry)) {
      const built = scriptOf(site);
      // A single position that does not fit shows that the folder has another version of the script.
      if (built && site.column > 0 && !fits(built, site)) {
        const reason =
          'the logged positions do not match the given script. It may be from another build, or the page may have no <meta charset="utf-8">, which shifts columns';
        scripts.set(urlOf(site), note(urlOf(site), reason));
      }
    }
  }

  /** A page that had its maps may have stored an original position with a minified name. */
  function withSourceName(site: Site): Site {
    const source = sourceOf(site.file);
    if (!source?.script.fits(site) || isSourceName(site.function, source.text)) return site;
    return { ...site, function: functionAt(source.lines, site.line, site.column) };
  }

  function place(site: Site): Site {
    if (!isCompiled(site)) return withSourceName(site);
    const built = scriptOf(site);
    if (!built) return site;
    const original = originalIn(built, site);
    if (original) return withFunctionName(original, built, site);
    note(`Part of ${urlOf(site)}`, 'its map has no certain original position there, as for code that a bundler adds');
    return site;
  }

  function locate(entry: Entry): Entry {
    check(entry);
    return withPlaces(entry, place);
  }

  return { check, locate, sourceNamed: (file) => sourceOf(file)?.text };
}
