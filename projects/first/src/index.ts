import { standAroundWrappers } from './stand-around';

// A server prints the entry, which has no secrets and names its own line.
if ('document' in globalThis || 'WorkerGlobalScope' in globalThis) standAroundWrappers();
