// The chunk that `withDebugTools` loads. It is built apart from the adapter, and so shares no code with the first chunk.
import { ErrorHandler, type Injector } from '@angular/core';
import type { StartTools } from '#tools/contract';
import { startTools as startCoreTools } from '#tools/start';
import { serializeAngular } from './values/serializer';

/** The loader hands on the options that it was given, and `withDebugTools` adds the app's injector to them. */
export const startTools: StartTools = (launch) => {
  const { hub, signal } = launch;
  const { injector, ...options } = launch.options as typeof launch.options & { injector: Injector };
  if (signal.aborted) return startCoreTools(launch);
  // A lean build has left the serializer out.
  signal.addEventListener('abort', hub.addSerializer(serializeAngular));
  return startCoreTools({ ...launch, options, errorHandler: injector.get(ErrorHandler, null) });
};
