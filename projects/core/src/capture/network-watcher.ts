import type { FinishedRequest } from './log-request';

/** How a request ended, with whatever the options ask to keep of it. */
export interface Outcome extends Pick<FinishedRequest, 'status' | 'error' | 'aborted'> {
  readonly isExpected?: boolean;
  readonly details?: Record<string, unknown> | Promise<Record<string, unknown>>;
}

/** What the fetch and XHR patches report to. */
export interface NetworkWatcher {
  readonly keepsHeaders: boolean;
  /** 0 if bodies are not kept. */
  readonly bodyLimit: number;
  /** True while `fetch` itself runs. An XMLHttpRequest that starts then is a polyfill's, for the same request. */
  isInFetch: boolean;
  /**
   * Call from the patched function itself. Gives the function to call at the end, unless the URL is left out.
   * `sent` gives the details that are known while it is pending.
   */
  begin(method: string, url: string, sent?: () => object): ((outcome: Outcome) => void) | undefined;
}
