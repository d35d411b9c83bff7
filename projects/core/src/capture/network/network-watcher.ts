import type { FinishedRequest } from './log-request';

/** How a request ended, with the details that the options ask for. */
export interface Outcome extends Pick<FinishedRequest, 'status' | 'error' | 'aborted'> {
  readonly isExpected?: boolean;
  readonly details?: Record<string, unknown> | Promise<Record<string, unknown>>;
}

/** What the fetch and XHR patches report to. */
export interface NetworkWatcher {
  readonly keepsHeaders: boolean;
  /** 0 if bodies are not kept. */
  readonly bodyLimit: number;
  /** True while `fetch` runs. An XMLHttpRequest that starts then comes from a polyfill, and is the same request. */
  isInFetch: boolean;
  /**
   * Call it directly from the patched function. Returns the function to call when the request ends, or `undefined` if
   * the request is ignored. `sent` returns the details that are known while it is pending.
   */
  begin(method: string, url: string, sent?: () => object): ((outcome: Outcome) => void) | undefined;
}
