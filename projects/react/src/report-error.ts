/** Tells the window of an uncaught error, as React does when it has no handler. The browser then prints it. */
export function reportUncaught(error: unknown): void {
  // Safari has it from 15.4, and jsdom has none.
  const { reportError } = globalThis as { reportError?(error: unknown): void };
  if (reportError) return reportError(error);
  const message = error instanceof Error ? error.message : 'Uncaught error';
  const isHandled =
    globalThis.ErrorEvent && !globalThis.dispatchEvent(new ErrorEvent('error', { error, message, cancelable: true }));
  if (!isHandled) console.error(error);
}
