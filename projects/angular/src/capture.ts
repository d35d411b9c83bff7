import type { Hub } from 'trueline';
import { noteAppHandler } from './error-handler';
import { isServer } from './hub';
import { withSetup, type LoggerFeature } from './provide-logger';

/**
 * Runs a capture, such as `captureErrors`, or `mute` on the app's hub. It does nothing on a server, where one request
 * would capture the messages of the others.
 *
 * @example
 * ```ts
 * import { captureNetwork } from 'trueline';
 * import { provideLogger, withCapture } from 'trueline/angular';
 *
 * const providers = [provideLogger(withCapture(captureNetwork, { expected: [404] }))];
 * ```
 */
export const withCapture = <Options extends { hub?: Hub }>(
  capture: (options: Options) => () => void,
  options?: Omit<Options, 'hub'>,
): LoggerFeature =>
  withSetup((hub) => {
    if (isServer()) return undefined;
    const undo = capture({ ...options, hub } as Options);
    noteAppHandler(hub);
    return undo;
  });
