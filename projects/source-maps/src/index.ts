export { findMap, type FoundMap } from './find-map';
export { parseMap, type SourceMap } from './source-map';
