import type { FinishedRequest } from './log-request';

/** How a request ended, with the details that the options ask for. */
export interface Outcome extends Pick<FinishedRequest, 'status' | 'error' | 'aborted' | 'traceparent'> {
  readonly isExpected?: boolean;
  /** When the response's headers came, by `performance.now()`. Given only if the end of its body was not seen. */
  readonly headersAt?: number;
  readonly details?: object;
}

/** Logs a request that has ended. */
export type Finish = (outcome: Outcome) => void;

/** What the fetch and XHR patches report to. */
export interface NetworkWatcher {
  readonly keepsHeaders: boolean;
  /** 0 if bodies are not kept. */
  readonly bodyLimit: number;
  /** True while `fetch` runs. An XMLHttpRequest that starts then comes from a polyfill, and is the same request. */
  isInFetch: boolean;
  /**
   * Call it directly from the patched function. Returns the function to call when the request ends, or `undefined` if
   * the request is ignored. `sent` returns the details that are known while it is pending. `isOwn` says that the
   * request has the `OWN_REQUEST` mark.
   */
  begin(method: string, url: string, sent?: () => object, isOwn?: boolean): Finish | undefined;
}
