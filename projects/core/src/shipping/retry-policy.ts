// Decides from each request's outcome what to send again, and how large the next batch may be.
//
// A browser cannot tell an outage from a refusal that has no CORS headers, such as nginx's 413. So when requests keep
// failing, the sink sends a probe: one small entry. If the probe gets through and the batch still fails, the batch is at
// fault. It is split, and an entry that cannot pass alone is dropped.
import type { Protocol } from './protocol';
import { bytesOf, type Item } from './queue';
import type { Report, ShippingSettings } from './shipping-options';
import type { Outcome } from './transport';

/** Items that are neither retried nor dropped were delivered. */
export interface RetryDecision {
  readonly retry: readonly Item[];
  readonly dropped?: number;
  /** The sink must back off first. */
  readonly mustWait?: boolean;
}

const UNAUTHORIZED = 401;
const TOO_LARGE = 413;

/** A flaky network can also fail a request just after a probe, so an entry is dropped only on the third time in a row. */
const STRIKES_BEFORE_DROP = 3;

/** After a probe the server is known to be up, so a large entry on a slow link gets this many times the timeout. */
const TIMEOUT_FACTOR_AFTER_PROBE = 4;

/** An entry up to this size can be a probe. */
const MAX_PROBE_BYTES = 4000;

// These count the requests that got no response since a batch last got one.
/** Probes and batches take turns. A server that takes a request only now and then must not get probes alone. */
const PROBE_INTERVAL = 2;
/** The first probe is the oldest entry, which keeps the order. But a firewall may be refusing that very entry. */
const FAILURES_BEFORE_NEWEST_PROBE = 4;
/** If the server has never answered, this many failures suggest a wrong setting rather than an outage. */
const FAILURES_IF_NEVER_ANSWERED = 3;
/** With the default retry delays, this many failures take about two minutes. */
const FAILURES_IF_ONCE_ANSWERED = 8;

export interface RetryPolicy {
  /** The largest batch to send now. */
  batchBytes(): number;
  timeout(): number;
  /** Returns the probe, if one is due. `makeProbe` is for a queue that has no small entry. */
  chooseProbe(items: readonly Item[], makeProbe: () => Item): Item | undefined;
  decide(outcome: Outcome, items: readonly Item[], keepalive: boolean): RetryDecision;
  /** Returns to full batches, once the entries that caused trouble are gone. */
  reset(): void;
}

export function createRetryPolicy(settings: ShippingSettings, protocol: Protocol, report: Report): RetryPolicy {
  /** For each item, how often the server has refused it with each status. */
  const refusals = new WeakMap<Item, Record<number, number>>();
  /** Stays below every size that got a 413. */
  let maxBytes = settings.batch.bytes;
  let batchBytes = maxBytes;
  let failures = 0;
  /** How often in a row a probe got through and the batch after it failed. */
  let strikes = 0;
  let hasAnswered = false;
  let isAfterProbe = false;
  /** What `onError` was last told about why entries are waiting. */
  let waitReason: string | undefined;

  const isProbeDue = (): boolean => !isAfterProbe && (strikes > 0 || (failures > 0 && failures % PROBE_INTERVAL === 0));

  function chooseProbe(items: readonly Item[], makeProbe: () => Item): Item | undefined {
    if (!isProbeDue() || !items.length) return undefined;
    const small = items.filter((item) => item.bytes <= MAX_PROBE_BYTES);
    return (failures < FAILURES_BEFORE_NEWEST_PROBE ? small[0] : small.pop()) ?? makeProbe();
  }

  function reset(): void {
    batchBytes = maxBytes;
    failures = 0;
    strikes = 0;
    isAfterProbe = false;
  }

  /** `onError` is told the reason once, and not on each retry. */
  function reportWait(reason: string | undefined, cause?: unknown, advice = ''): void {
    if (!reason || reason === waitReason) return;
    waitReason = reason;
    report(`${reason}, so entries are waiting${advice}`, cause);
  }

  function countRefusal(item: Item, status: number): number {
    const counts = refusals.get(item);
    const count = (counts?.[status] ?? 0) + 1;
    refusals.set(item, { ...counts, [status]: count });
    return count;
  }

  function onRefused(items: readonly Item[], { status = 0, reason, cause }: Partial<Outcome>): RetryDecision {
    if (status === TOO_LARGE && items.length > 1) {
      maxBytes = bytesOf(items) / 2;
      batchBytes = maxBytes;
      return { retry: items };
    }
    const retry = items.filter((item) => countRefusal(item, status) <= (protocol.retries?.[status] ?? 0));
    const dropped = items.length - retry.length;
    if (dropped) report(`${reason}, so entries were dropped`, cause);
    if (!retry[0]) return { retry, dropped };
    if (status !== UNAUTHORIZED) return { retry, dropped, mustWait: true };
    // The first retry after a 401 has fresh headers, so it need not wait.
    const mustWait = refusals.get(retry[0])?.[status] !== 1;
    if (mustWait) reportWait(reason, cause, ' for a login');
    return { retry, dropped, mustWait };
  }

  function onNoResponse(items: readonly Item[], { kind, cause }: Outcome): RetryDecision {
    failures++;
    // If the probe fails too, the batch was not at fault. A rate limit does that.
    if (strikes && !isAfterProbe) batchBytes = maxBytes;
    strikes = isAfterProbe ? strikes + 1 : 0;
    isAfterProbe = false;
    if (items.length > 1 && (strikes || kind === 'timedOut')) batchBytes = bytesOf(items) / 2;
    else if (strikes >= STRIKES_BEFORE_DROP) {
      reset();
      return onRefused(items, { reason: `The server keeps failing on one entry of ${bytesOf(items)} bytes`, cause });
    }
    if (strikes) return { retry: items };
    if (failures >= (hasAnswered ? FAILURES_IF_ONCE_ANSWERED : FAILURES_IF_NEVER_ANSWERED)) {
      const reason = `The server has ${hasAnswered ? 'stopped answering' : 'never answered'}`;
      reportWait(reason, cause, '. Check the URL, CORS, connect-src and content blockers');
    }
    return { retry: items, mustWait: true };
  }

  function decide(outcome: Outcome, items: readonly Item[], keepalive: boolean): RetryDecision {
    const { kind, reason, cause } = outcome;
    // A keepalive request has more likely failed on the browser's quota than on the network.
    if (kind === 'failed' || kind === 'timedOut')
      return keepalive ? { retry: items, mustWait: true } : onNoResponse(items, outcome);

    hasAnswered = true;
    isAfterProbe = isProbeDue() && kind === 'accepted';
    if (!isAfterProbe) {
      failures = 0;
      strikes = 0;
    }
    if (kind === 'refused') return onRefused(items, outcome);
    if (kind === 'deferred') {
      reportWait(reason, cause);
      return { retry: items, mustWait: true };
    }
    waitReason = undefined;
    if (reason) report(reason, cause);
    return { retry: [], dropped: outcome.dropped };
  }

  return {
    batchBytes: () => batchBytes,
    timeout: () => settings.timeout * (isAfterProbe ? TIMEOUT_FACTOR_AFTER_PROBE : 1),
    chooseProbe,
    decide,
    reset,
  };
}
