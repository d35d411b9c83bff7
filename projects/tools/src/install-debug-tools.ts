import { attempt } from '#core/base/attempt';
import { loadTools } from './loader';
import type { DebugTools, DebugToolsOptions } from './options';

/**
 * Installs the debug tools. They record the app's logs from `debug` up, its errors, console calls and requests, and the
 * user's steps. They keep that history across reloads, and show it in the overlay.
 *
 * The tools are always on in development, and the option `production` decides for other builds. Their code is loaded
 * only when they start. On a server this does nothing.
 *
 * @example
 * ```ts
 * import { installDebugTools } from 'trueline/tools';
 *
 * const tools = installDebugTools({ production: 'on-request', about: { release: '1.4.2' } });
 * await tools.ready; // then render the app
 * ```
 */
export function installDebugTools(options: DebugToolsOptions = {}): DebugTools {
  // Bundlers replace this expression. With no bundler it throws, and the page counts as production.
  const isDevelopment = !!attempt(() => process.env.NODE_ENV === 'development');
  return loadTools(options, isDevelopment, () => import('#tools/start'));
}
