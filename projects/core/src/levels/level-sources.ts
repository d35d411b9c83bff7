import { parseOverride, readEnv, readSaved, readUrl, writeSaved, type OverrideOptions } from './overrides';
import { parseSpec, type Rule } from './spec';

/** The options that decide the levels. */
export interface LevelOptions {
  readonly level?: string;
  readonly overrides?: OverrideOptions;
}

/** Reads the `level` option, and everything that may override it. */
export class LevelSources {
  /** The saved spec is also kept here, so that it holds for this page where storage is blocked. */
  #chosen?: string;

  /** The spec that the user has saved, or `''`. */
  saved({ overrides }: LevelOptions): string {
    return this.#chosen ?? (overrides?.storage === false ? '' : readSaved());
  }

  save(spec: string, { overrides }: LevelOptions): void {
    this.#chosen = spec;
    if (overrides?.storage !== false) writeSaved(spec);
  }

  /** The rules of all sources, the strongest first. */
  read({ level = '', overrides }: LevelOptions): Rule[] {
    // A choice made on this page is newer than the link that opened the page.
    const usesUrl = overrides?.url && this.#chosen === undefined;
    return [
      ...parseOverride('?log=', usesUrl ? readUrl() : ''),
      ...parseOverride('localStorage', this.saved({ overrides })),
      ...parseOverride('LOG', overrides?.env === false ? '' : readEnv()),
      ...parseSpec(level),
    ];
  }
}
