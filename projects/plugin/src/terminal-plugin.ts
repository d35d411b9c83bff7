import type { UnpluginContextMeta, UnpluginOptions } from 'unplugin';
import type { Receiver } from '#terminal';
import type { TerminalOptions } from './options';
import { httpClient, socketClient } from './terminal/client';

/** The module that connects a page to the terminal. */
export const CLIENT = 'trueline-terminal-client';

const isOneFile = ({ file, format }: { file?: string; format?: string }): boolean =>
  !!file || format === 'iife' || format === 'umd';

/** The plugin that serves the client module and receives its logs. The receiver and the core load on first use. */
export function terminalPlugin(
  options: TerminalOptions,
  meta: UnpluginContextMeta,
  isOn: () => boolean,
): UnpluginOptions {
  const { level = 'trace', stacks = 'error', depth = 5, port = 0, origins } = options;
  const isVite = meta.framework === 'vite';
  const resolved = isVite || meta.framework === 'rollup' ? `\0${CLIENT}` : CLIENT;
  let receiver: Promise<Receiver> | undefined;

  function close(): void {
    // A receiver that failed to start has reported its error already.
    receiver?.then((open) => open.close()).catch(() => {});
    receiver = undefined;
  }

  return {
    name: 'trueline-terminal',
    enforce: 'pre',
    resolveId: { filter: { id: RegExp(`^${CLIENT}$`) }, handler: () => resolved },
    load: {
      filter: { id: RegExp(`${CLIENT}$`) },
      async handler() {
        if (isVite) return socketClient(level, stacks);
        // The module holds the port, so a disk cache would serve the port of an earlier run.
        const native = this.getNativeBuildContext?.();
        if (native && 'loaderContext' in native) native.loaderContext?.cacheable(false);
        if (!isOn()) return '';
        receiver ??= import('./terminal/listen').then(({ listenOverHttp }) => listenOverHttp(port, origins, depth));
        return httpClient(level, stacks, (await receiver).url);
      },
    },
    vite: {
      apply: 'serve',
      // Vite reloads the page when it discovers a dependency late.
      config: () => ({ optimizeDeps: { include: ['trueline'] } }),
      async configureServer(server) {
        if (isOn()) (await import('./terminal/listen')).listenToVite(server, depth);
      },
    },
    rollup: {
      closeWatcher: close,
      // The client's sink has a dynamic import, which Rollup refuses in a build that must be one file.
      outputOptions: (output) => (isOn() && isOneFile(output) ? { ...output, inlineDynamicImports: true } : null),
    },
    webpack: (compiler) => compiler.hooks.watchClose.tap('trueline', close),
    rspack: (compiler) => compiler.hooks.watchClose.tap('trueline', close),
    esbuild: {
      onResolveFilter: RegExp(`^${CLIENT}$`),
      onLoadFilter: RegExp(`^${CLIENT}$`),
      setup: (build) => build.onDispose(close),
    },
  };
}
