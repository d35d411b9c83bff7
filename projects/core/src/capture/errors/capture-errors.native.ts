// React Native has no `error` event. It gives uncaught errors to the one handler in its global `ErrorUtils`.
import { at } from '../../logger/marker';
import { checkCapture, shareCapture, type CaptureOptions, type CaptureTarget } from '../shared-capture';
import { claimError } from './error-once';

type GlobalHandler = (error: unknown, isFatal?: boolean) => void;

declare const ErrorUtils: {
  getGlobalHandler(): GlobalHandler | undefined;
  setGlobalHandler(handler: GlobalHandler | undefined): void;
};

function listen({ hub, writer }: CaptureTarget): () => void {
  const log = writer.quietLogger('runtime');
  const previous = ErrorUtils.getGlobalHandler();
  let isListening = true;

  const handler: GlobalHandler = (error, isFatal) => {
    // The entry comes first, because React Native's own handler ends a release build on a fatal error.
    if (isListening && claimError(hub, error, ErrorUtils))
      log[isFatal ? 'fatal' : 'error']('Uncaught', error, at(error));
    previous?.(error, isFatal);
  };

  ErrorUtils.setGlobalHandler(handler);
  return () => {
    isListening = false;
    // A later handler, such as an error tracker's, calls ours. Then ours stays, and only passes errors on.
    if (ErrorUtils.getGlobalHandler() === handler) ErrorUtils.setGlobalHandler(previous);
  };
}

/** Records uncaught errors. Returns its undo. */
export function captureErrors(options: CaptureOptions = {}): () => void {
  const name = 'captureErrors';
  checkCapture(name, options);
  return shareCapture(options, { name, start: listen });
}
