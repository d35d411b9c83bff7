import { attempt } from '#core/base/attempt';
import { loadTools } from './loader';
import type { DebugTools, DebugToolsOptions } from './options';

/**
 * Records what the app logs from `debug` up, its errors, its console and its requests, keeps that across reloads, and
 * installs the overlay. The tools are on in development. Until they start, only a small loader is there. On a server
 * this does nothing.
 *
 * @example
 * await installDebugTools({ production: 'on-request' }).ready;
 */
export function installDebugTools(options: DebugToolsOptions = {}): DebugTools {
  // Bundlers replace this expression. With no bundler it throws, and the page counts as production.
  const isDevelopment = !!attempt(() => process.env.NODE_ENV === 'development');
  return loadTools(options, isDevelopment, () => import('#tools/start'));
}
