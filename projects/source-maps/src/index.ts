export { SCRIPT_OR_MAP, type BuildFiles } from './build-files';
export { createBuildMaps, type BuildMaps } from './build-maps';
export { findMap, mapAddressIn } from './find-map';
export { originalFrameIn, type MappedScript } from './mapped-script';
export { Script } from './script';
export { parseMap, type Frame } from './source-map';
