import { readFileSync } from 'node:fs';
import { extname, isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BuildOptions, Loader } from 'esbuild';
import type { UnpluginOptions } from 'unplugin';
import type { Build } from './build';
import type { PluginOptions } from './options';
import { loadTools } from './peers';
import { mentionsLogger, transform, type Job } from './transform/transform';

const SCRIPT = /^[^?]*\.[cm]?[jt]sx?(\?.*)?$/;
const NOT_AS_CODE = /[?&](raw|url)\b/;

const slashed = (path: string): string => path.replaceAll('\\', '/');

/** A linked copy of this package is not under node_modules. */
const OWN_FOLDER = slashed(fileURLToPath(new URL('.', import.meta.url)));

/** esbuild makes a plugin that changes a file say again how to read it. */
function loaderFor(path: string, { loader }: BuildOptions): Loader {
  const ending = extname(path);
  return loader?.[ending] ?? (ending.replace(/^\.[cm]?/, '') as Loader);
}

/** Whether a plugin or loader before us has moved the file's lines, which would make every site wrong. */
function hasMoved(code: string, path: string): boolean {
  // Vite blanks a file's link to its own source map.
  const linesOf = (text: string): number =>
    text
      .replace(/^\/\/# sourceMappingURL=.*/m, '')
      .trimEnd()
      .split('\n').length;
  try {
    const saved = readFileSync(path, 'utf8');
    return saved !== code && linesOf(saved) !== linesOf(code);
  } catch {
    // A virtual module has no other lines.
    return false;
  }
}

/** The part that rewrites the app's files. `preload` gives the terminal's client, if this build has one. */
export function sourcePlugin(options: PluginOptions, build: Build, preload: () => string | undefined): UnpluginOptions {
  const { loggers = [], exclude = [/node_modules/], sites = true, labels = false } = options;
  const strip = options.strip || undefined;
  let esbuildOptions: BuildOptions = {};
  let hasWarned = false;

  return {
    name: 'trueline',
    // Before TypeScript and JSX are compiled, while lines and types are the author's.
    enforce: 'pre',
    esbuild: {
      onLoadFilter: /\.[cm]?[jt]sx?$/,
      config(given) {
        esbuildOptions = given;
      },
      loader: (_code, path) => loaderFor(path, esbuildOptions),
    },
    transform: {
      // Rollup knows no `enforce`, and Vite's React plugins are `pre` too.
      ...{ order: 'pre' },
      filter: { id: { include: SCRIPT, exclude: [...exclude, NOT_AS_CODE] }, code: mentionsLogger({ loggers, strip }) },
      handler(code, id, context?: { ssr?: boolean }) {
        const path = id.replace(/\?.*/, '');
        if (build.mode === 'test' || !isAbsolute(path) || slashed(path).startsWith(OWN_FOLDER)) return undefined;
        const isMoved = sites && hasMoved(code, path);
        const job: Job = {
          file: slashed(relative(build.root, path)),
          loggers,
          strip: build.mode === 'production' ? strip : undefined,
          sites: sites && !isMoved,
          labels,
          preload: context?.ssr ? undefined : preload(),
        };
        if (isMoved && !hasWarned) {
          hasWarned = true;
          this.warn(
            `trueline writes no sites into files such as ${job.file}, which another plugin or loader has compiled first. ` +
              'Let trueline see the source first, or set "sites" to false.',
          );
        }
        try {
          const text = transform(code, job, loadTools);
          const map = build.wantsMaps
            ? text?.generateMap({ source: path, includeContent: true, hires: 'boundary' })
            : null;
          return text && { code: text.toString(), map };
        } catch (error) {
          if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
          // The bundler may know syntax that our parser does not.
          this.warn(`trueline left ${job.file} as it is: ${error.message}. Fix that, or list the file in "exclude".`);
          return undefined;
        }
      },
    },
  };
}
