import { useEffect } from 'react';
import type { Hub } from 'trueline';
import { useHub } from './scope';
import { useLatest } from './use-latest';

/**
 * Runs a capture, such as `captureErrors`, or `mute` on the subtree's hub while the component is mounted. The options
 * are read once, when the capture starts.
 *
 * @example
 * ```ts
 * import { captureErrors } from 'trueline';
 * import { useCapture } from 'trueline/react';
 *
 * function App() {
 *   useCapture(captureErrors);
 *   return null;
 * }
 * ```
 */
export function useCapture<Options extends { hub?: Hub }>(
  capture: (options: Options) => () => void,
  options?: Options,
): void {
  const hub = useHub();
  const latest = useLatest(options);
  useEffect(() => capture({ hub, ...latest.current } as Options), [capture, hub, latest]);
}
