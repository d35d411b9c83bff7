import type { Hub } from 'trueline';
import { noteAppHandler } from './error-handler';
import { isServer } from './hub';
import { withSetup, type LoggerFeature } from './provide-logger';

/**
 * Runs `captureConsole`, `captureErrors`, `captureNetwork` or `mute` on the app's hub. Not on a
 * server, where one request would catch the others' messages.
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
