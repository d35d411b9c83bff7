import { parseOverride, readEnv, readSaved, readUrl, writeSaved, type OverrideOptions } from './overrides';
import { parseSpec, type Rule } from './spec';

/** The options that decide the levels. */
export interface LevelOptions {
  readonly level?: string;
  readonly overrides?: OverrideOptions;
}

/** Reads the `level` option, and everything that may override it. */
export interface LevelSources {
  /** The rules of all sources, the strongest first. */
  read(options: LevelOptions): Rule[];
  /** The spec that the user has saved, or `''`. */
  saved(options: LevelOptions): string;
  save(spec: string, options: LevelOptions): void;
}

const usesStorage = ({ overrides }: LevelOptions): boolean => overrides?.storage !== false;

export function createLevelSources(): LevelSources {
  // The saved spec is also kept here, so that it holds for this page where storage is blocked.
  let chosen: string | undefined;
  const saved = (options: LevelOptions): string => chosen ?? (usesStorage(options) ? readSaved() : '');

  function read(options: LevelOptions): Rule[] {
    const { level = '', overrides } = options;
    // A choice made on this page is newer than the link that opened the page.
    const usesUrl = overrides?.url && chosen === undefined;
    return [
      ...parseOverride('?log=', usesUrl ? readUrl() : ''),
      ...parseOverride('localStorage', saved(options)),
      ...parseOverride('LOG', overrides?.env === false ? '' : readEnv()),
      ...parseSpec(level),
    ];
  }

  function save(spec: string, options: LevelOptions): void {
    chosen = spec;
    if (usesStorage(options)) writeSaved(spec);
  }

  return { read, saved, save };
}
