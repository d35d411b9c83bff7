import type { UnpluginContextMeta, UnpluginOptions } from 'unplugin';
import type { PluginOptions } from './options';

/** What the bundler reports about the build. The hooks fill this in before the first file is read. */
export interface Build {
  /** Sites are relative to this folder. */
  root: string;
  /** In a `test` run, calls are not rewritten, so that spies see the original arguments. */
  mode: 'development' | 'production' | 'test';
  /** Whether this is a dev server or a watcher, which can receive a browser's logs. */
  isLive: boolean;
  wantsMaps: boolean;
}

type Hooks = Pick<UnpluginOptions, 'vite' | 'rollup' | 'esbuild'>;

const modeOf = (name: string | undefined): PluginOptions['mode'] =>
  name === 'development' || name === 'production' ? name : undefined;

/** Returns the build's facts, and the hooks that fill them in. The mode is production unless known otherwise. */
export function watchBuild(meta: UnpluginContextMeta, chosen: PluginOptions['mode']): [Build, Hooks] {
  const build: Build = { root: process.cwd(), mode: 'production', isLive: false, wantsMaps: true };
  const fromEnv = modeOf(process.env['NODE_ENV']);

  if (meta.framework === 'webpack' || meta.framework === 'rspack') {
    const { compiler } = meta.framework === 'webpack' ? meta.webpack : meta.rspack;
    build.root = compiler.context;
    build.mode = chosen ?? (compiler.options.mode === 'development' ? 'development' : 'production');
    compiler.hooks.watchRun.tap('trueline', () => {
      build.isLive = compiler.platform?.web !== false;
    });
  }

  const hooks: Hooks = {
    vite: {
      configResolved(config) {
        // Detect Vitest by its plugin. A dev server for end-to-end tests may also have the test mode or `VITEST`.
        const isTest = config.plugins.some(({ name }) => /^vitest(:|$)/.test(name));
        // By now Vite has set NODE_ENV, also from its `.env` files.
        const isProduction = config.command === 'build' && process.env['NODE_ENV'] !== 'development';
        const builds = [config, ...Object.values(config.environments ?? {})].map((each) => each.build);
        build.root = config.root;
        build.mode = chosen ?? (isProduction ? 'production' : isTest ? 'test' : 'development');
        build.isLive = config.command === 'serve';
        build.wantsMaps = build.isLive || builds.some((each) => each.sourcemap);
      },
    },
    rollup: {
      options() {
        build.isLive = this.meta.watchMode;
        build.mode = chosen ?? fromEnv ?? (build.isLive ? 'development' : 'production');
      },
    },
    esbuild: {
      config({ absWorkingDir, define, minify, platform, sourcemap }) {
        build.root = absWorkingDir ?? build.root;
        const defined = modeOf(define?.['process.env.NODE_ENV']?.slice(1, -1));
        build.mode = chosen ?? defined ?? (minify ? undefined : fromEnv) ?? 'production';
        // A plugin is not told whether esbuild watches.
        build.isLive = platform !== 'node';
        build.wantsMaps = !!sourcemap;
      },
    },
  };
  return [build, hooks];
}
