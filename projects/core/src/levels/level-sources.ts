import { parseOverride, readEnv, readSaved, readUrl, writeSaved, type OverrideOptions } from './overrides';
import { parseSpec, type Rule } from './spec';

/** The options that decide the levels. */
export interface LevelOptions {
  readonly level?: string;
  readonly overrides?: OverrideOptions;
}

/** The `level` option, and all that may override it. */
export interface LevelSources {
  /** The rules of all sources, the strongest first. */
  read(): Rule[];
  /** The user's own choice, or `''`. */
  saved(): string;
  save(spec: string): void;
}

export function createLevelSources(options: () => LevelOptions): LevelSources {
  // Kept here too, so that a choice holds for this page where storage is blocked.
  let chosen: string | undefined;
  const uses = (source: 'env' | 'storage'): boolean => options().overrides?.[source] !== false;
  const saved = (): string => chosen ?? (uses('storage') ? readSaved() : '');

  function read(): Rule[] {
    // A choice made on this page is newer than the link that opened it.
    const usesUrl = options().overrides?.url && chosen === undefined;
    return [
      ...parseOverride('?log=', usesUrl ? readUrl() : ''),
      ...parseOverride('localStorage', saved()),
      ...parseOverride('LOG', uses('env') ? readEnv() : ''),
      ...parseSpec(options().level ?? ''),
    ];
  }

  function save(spec: string): void {
    chosen = spec;
    if (uses('storage')) writeSaved(spec);
  }

  return { read, saved, save };
}
