import { readFileSync } from 'node:fs';
import { extname, isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BuildOptions, Loader } from 'esbuild';
import type { UnpluginOptions } from 'unplugin';
import { attempt } from '#core/base/attempt';
import type { Build } from './build';
import type { PluginOptions } from './options';
import { loadTools } from './peers';
import { mentionsLogger, transform, type TransformJob } from './transform/transform';

const SCRIPT = /^[^?]*\.[cm]?[jt]sx?(\?.*)?$/;
const ASSET_IMPORT = /[?&](raw|url)\b/;

const withForwardSlashes = (path: string): string => path.replaceAll('\\', '/');

/** Our own files are skipped by this path, because a linked copy of the package is not under node_modules. */
const OWN_FOLDER = withForwardSlashes(fileURLToPath(new URL('.', import.meta.url)));

/** An esbuild plugin that changes a file must also name the file's loader. */
function loaderFor(path: string, { loader }: BuildOptions): Loader {
  const ending = extname(path);
  return loader?.[ending] ?? (ending.replace(/^\.[cm]?/, '') as Loader);
}

/** Whether an earlier plugin or loader has moved the file's lines, which would make every site wrong. */
function hasMovedLines(code: string, path: string): boolean {
  // Vite blanks a file's link to its own source map.
  const lineCountOf = (text: string): number =>
    text
      .replace(/^\/\/# sourceMappingURL=.*/m, '')
      .trimEnd()
      .split('\n').length;
  // A virtual module has no file to compare with.
  const saved = attempt(() => readFileSync(path, 'utf8')) ?? code;
  return saved !== code && lineCountOf(saved) !== lineCountOf(code);
}

/** The plugin that rewrites the app's files. `preload` returns the terminal's client module, if this build has one. */
export function sourcePlugin(options: PluginOptions, build: Build, preload: () => string | undefined): UnpluginOptions {
  const { loggers = [], exclude = [/node_modules/], sites = true, labels = false } = options;
  const strip = options.strip || undefined;
  let esbuildOptions: BuildOptions = {};
  let hasWarned = false;

  return {
    name: 'trueline',
    // Run before TypeScript and JSX are compiled, while the lines and types are still the author's.
    enforce: 'pre',
    esbuild: {
      onLoadFilter: /\.[cm]?[jt]sx?$/,
      config(given) {
        esbuildOptions = given;
      },
      loader: (_code, path) => loaderFor(path, esbuildOptions),
    },
    transform: {
      // Rollup ignores `enforce`, and Vite's React plugins set it to `pre` too.
      ...{ order: 'pre' },
      filter: {
        id: { include: SCRIPT, exclude: [...exclude, ASSET_IMPORT] },
        code: mentionsLogger({ loggers, strip }),
      },
      handler(code, id, context?: { ssr?: boolean }) {
        const path = id.replace(/\?.*/, '');
        if (build.mode === 'test' || !isAbsolute(path) || withForwardSlashes(path).startsWith(OWN_FOLDER))
          return undefined;
        const isMoved = sites && hasMovedLines(code, path);
        const job: TransformJob = {
          file: withForwardSlashes(relative(build.root, path)),
          loggers,
          strip: build.mode === 'production' ? strip : undefined,
          sites: sites && !isMoved,
          labels,
          preload: context?.ssr ? undefined : preload(),
        };
        if (isMoved && !hasWarned) {
          hasWarned = true;
          this.warn(
            `trueline cannot add call sites to files such as ${job.file}, because another plugin or loader compiled them first. ` +
              'Run trueline before it, or set "sites" to false.',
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
          this.warn(`trueline skipped ${job.file}: ${error.message}. Fix that, or list the file in "exclude".`);
          return undefined;
        }
      },
    },
  };
}
