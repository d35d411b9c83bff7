/**
 * The optional build plugin for Vite, Rollup, webpack, Rspack and esbuild.
 *
 * @module trueline/plugin
 */

import type { UnpluginContextMeta, UnpluginInstance, UnpluginOptions } from 'unplugin';
import type { Plugin } from 'vite';
import { watchBuild } from './build';
import { checkOptions, type PluginOptions } from './options';
import { loadUnplugin } from './peers';
import { sourcePlugin } from './source-plugin';
import { CLIENT, terminalPlugin } from './terminal-plugin';

export type { PluginOptions, StripOptions, TerminalOptions } from './options';

function createParts(options: PluginOptions, meta: UnpluginContextMeta): UnpluginOptions[] {
  const { terminal = true, mode } = options;
  const [build, hooks] = watchBuild(meta, mode);
  const hasTerminal = (): boolean => !!terminal && build.mode === 'development' && build.isLive;
  // webpack and Rspack give their mode this early, so their production builds do not even get the terminal's hooks.
  const mayHaveTerminal = terminal && !(/^(webpack|rspack)$/.test(meta.framework) && build.mode === 'production');
  if (meta.framework === 'esbuild') meta.esbuildHostName = 'trueline';
  return [
    { name: 'trueline-build', ...hooks },
    sourcePlugin(options, build, () => (hasTerminal() ? CLIENT : undefined)),
    ...(mayHaveTerminal ? [terminalPlugin(terminal === true ? {} : terminal, meta, hasTerminal)] : []),
  ];
}

function pluginsFor(options: PluginOptions): UnpluginInstance<void, true> {
  checkOptions(options);
  return loadUnplugin()<void, true>((_none, meta) => createParts(options, meta));
}

/** Vite builds each worker separately, with its own list of plugins. Its dev server does not. */
function forViteWorkers(options: PluginOptions): Plugin {
  return {
    name: 'trueline-workers',
    apply: 'build',
    async config({ worker }) {
      const listed = typeof worker?.plugins === 'function' ? worker.plugins() : worker?.plugins;
      const names = (await Promise.all(listed ?? [])).flat().map((plugin) => (plugin as Plugin | undefined)?.name);
      if (names.includes('trueline')) return undefined;
      return { worker: { plugins: () => pluginsFor(options).vite() } };
    },
  };
}

// The return types are structural, so that they fit any version of a bundler and need no other bundler's types.

/**
 * The build plugin, with one method for each bundler. List it before other plugins. It needs the packages `unplugin`,
 * `oxc-parser` and `magic-string`.
 *
 * @example
 * ```ts
 * import trueline from 'trueline/plugin';
 * import { defineConfig } from 'vite';
 *
 * export default defineConfig({ plugins: [trueline.vite({ strip: { below: 'info' } })] });
 * ```
 */
const trueline = {
  /** For Vite's `plugins`. */
  vite: (options: PluginOptions = {}): { name: string }[] => [...pluginsFor(options).vite(), forViteWorkers(options)],
  /** For Rollup's `plugins`. */
  rollup: (options: PluginOptions = {}): { name: string }[] => pluginsFor(options).rollup(),
  /** For webpack's `plugins`. */
  webpack: (options: PluginOptions = {}): { apply(compiler: unknown): void } => pluginsFor(options).webpack(),
  /** For Rspack's `plugins`. */
  rspack: (options: PluginOptions = {}): { apply(compiler: unknown): void } => pluginsFor(options).rspack(),
  /** For esbuild's `plugins`. */
  esbuild: (options: PluginOptions = {}): { name: string; setup(build: unknown): void | Promise<void> } =>
    pluginsFor(options).esbuild(),
};

export default trueline;
