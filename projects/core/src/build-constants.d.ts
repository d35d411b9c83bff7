/**
 * An app's bundler defines it as `false` for a lean build. Our build for servers defines it as `true`. The check is
 * written out at each use, because bundlers drop dead code only then.
 */
declare const TRUELINE_HISTORY: boolean | undefined;
