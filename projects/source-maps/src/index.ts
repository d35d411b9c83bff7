export { findMap } from './find-map';
export { originalIn, type MappedScript } from './mapped-script';
export { Script } from './script';
export { parseMap, type Frame, type SourceMap } from './source-map';
export { createBuildMaps, SCRIPT_OR_MAP, type BuildMaps } from './build-maps';
