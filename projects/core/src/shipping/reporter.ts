import { warn } from '../base/guard';
import type { ShippingOptions } from './shipping-options';

export type Report = (reason: string, cause?: unknown) => void;

/** Bounds the warnings, because a server can give a new reason each time. */
const MAX_WARNINGS = 10;

/** Reports each problem to `onError`. If that is missing or fails, warns in the console once for each reason. */
export function createReporter({ url, onError }: ShippingOptions): { report: Report; isReporting(): boolean } {
  const warned = new Set<string>();
  /** Whether `onError` is running. */
  let isReporting = false;

  function callOnError(error: Error): unknown {
    if (!onError) throw error;
    isReporting = true;
    try {
      return onError(error);
    } finally {
      isReporting = false;
    }
  }

  function report(reason: string, cause?: unknown): void {
    const error = Error(`trueline: ${reason} (${url.replace(/\?.*/, '')}).`, { cause });
    Promise.resolve(error)
      .then(callOnError)
      .catch(() => {
        if (warned.has(reason) || warned.size >= MAX_WARNINGS) return;
        warned.add(reason);
        warn(error.message);
      });
  }

  return { report, isReporting: () => isReporting };
}
