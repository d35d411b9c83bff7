export { installDebugTools } from './install-debug-tools';
export type { DebugTools, DebugToolsOptions } from './options';
