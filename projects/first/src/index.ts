import { patchConsole } from './patch-console';

// A server does not need this. It prints the entry, which is redacted and includes its line.
if ('document' in globalThis || 'WorkerGlobalScope' in globalThis) patchConsole();
