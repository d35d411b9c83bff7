/**
 * The debug tools: one call that records what a bug report needs, and adds the overlay.
 *
 * @module trueline/tools
 */

export { installDebugTools } from './install-debug-tools';
export type { DebugTools, DebugToolsOptions } from './options';
