// Moves a sink's entries from its queue to the server.
import { noop } from '../base/noop';
import type { Entry } from '../model/entry';
import { Rank } from '../model/level';
import { createHeaderSource } from './headers';
import { isLeaving, startTimer, type Timer } from './lifecycle';
import { loadRetryAfter, saveRetryAfter } from './local-storage';
import type { Protocol } from './protocol';
import { byOrder, bytesOf, countEntries, firstBatch, Queue, type Item } from './queue';
import { createRetryPolicy } from './retry-policy';
import type { Report, ShippingSettings } from './shipping-options';
import { createPost } from './transport';

// Only a keepalive request outlives its page. A page's keepalive requests and beacons share a quota of 64 KiB, and a
// request that exceeds it fails. All our sinks together use this much, and leave the rest to other scripts.
const KEEPALIVE_QUOTA_BYTES = 44_000;
/** One round of requests uses this share of our free quota. The rest is for what the app logs while it closes. */
const KEEPALIVE_SHARE = 0.85;
/** The first request is small, so that it fits even when other scripts have used most of the quota. */
const FIRST_KEEPALIVE_BYTES = 4000;
const LATER_KEEPALIVE_BYTES = 12_000;
const MAX_KEEPALIVE_REQUESTS = 20;

const mostSevereAndNewestFirst = (a: Item, b: Item): number => b.rank - a.rank || b.order - a.order;

interface ActiveRequest {
  /** The batch, without a notice. */
  readonly items: readonly Item[];
  readonly controller: AbortController;
  /** True once a keepalive request has started. */
  outlivesPage?: boolean;
}

/** Those of all sinks. */
const keepaliveRequests = /* @__PURE__ */ new Set<ActiveRequest>();

interface PendingFlush {
  /** The `order` of the newest item when `flush` was called. */
  readonly upTo: number;
  resolve(isDone: boolean): void;
}

export interface Delivery {
  readonly counts: { delivered: number; dropped: number };
  readonly queue: Queue;
  /** The items that are queued or being sent. */
  pending(): Item[];
  /** How many entries the server would never hear of if the page closed now. Stored items are safe. */
  countUnsent(isStoring?: boolean): number;
  encode(entry: Entry): Item;
  /** Gives an item from another page load a place in this sink's order. */
  nextOrder(): number;
  add(items: readonly Item[]): void;
  /** Tells `onError` and the server of entries that were lost before they reached this queue. */
  reportLost(count: number, reason: string): void;
  sendNext(): void;
  /** Sends the most severe entries in requests that outlive the page. */
  sendBeforeLeaving(): void;
  /** Resolves to whether all earlier entries have left the queue. */
  flush(): Promise<boolean>;
  discard(): void;
}

/** `onProgress` is called when a request starts, and with the items that have been delivered or dropped. */
export function createDelivery(
  settings: ShippingSettings,
  protocol: Protocol,
  report: Report,
  onProgress: (settled: readonly Item[]) => void,
): Delivery {
  const { id, pageId, batch, retry } = settings;
  const counts = { delivered: 0, dropped: 0 };
  const queue = new Queue();
  const requests = new Set<ActiveRequest>();
  const flushes = new Set<PendingFlush>();
  const policy = createRetryPolicy(settings, protocol, report);
  const post = createPost(settings, protocol);
  let getHeaders = createHeaderSource(settings.headers);
  /** The `order` of the newest item. */
  let newest = 0;
  let timer: Timer | undefined;
  let isSendScheduled = false;
  let failures = 0;
  /** True until the server's Retry-After has passed. Not even a flush overrides it. */
  let isPaused = false;

  /** An entry of our own for the server, such as a count of dropped entries. The stats do not count it. */
  let notice: Item | undefined;
  /** How many dropped entries the server has not heard of, and how many of those the notice counts. */
  let unreportedDrops = 0;
  let dropsInNotice = 0;
  const dropReasons = new Set<string>();

  const maySend = (): boolean => !isPaused && globalThis.navigator?.onLine !== false;

  const isBatchFull = (): boolean =>
    queue.items.length >= Math.min(batch.entries, settings.queue.entries) || queue.bytes >= batch.bytes;

  const itemsOf = (active: Iterable<ActiveRequest>): Item[] => [...active].flatMap((request) => request.items);

  const pending = (): Item[] => [...itemsOf(requests), ...queue.items];

  const requestsThatEndWithPage = (): ActiveRequest[] => [...requests].filter((request) => !request.outlivesPage);

  function countUnsent(isStoring?: boolean): number {
    if (isStoring) return unreportedDrops;
    // A page cannot see its last requests arrive. They count as delivered, unless the server was already failing.
    const doomed = failures ? requests : requestsThatEndWithPage();
    return unreportedDrops + queue.items.length + itemsOf(doomed).length;
  }

  const nextOrder = (): number => ++newest;

  function encode(entry: Entry): Item {
    const order = nextOrder();
    return { order, rank: Rank[entry.level], context: entry.context, ...protocol.encode(entry, `${pageId}-${order}`) };
  }

  const encodeNotice = (text: string, fields: Entry['fields']): Item =>
    encode({ id: 0, time: Date.now(), level: 'warn', method: 'warn', context: 'trueline', args: [text], fields });

  function clearNotice(): void {
    notice = undefined;
    unreportedDrops -= dropsInNotice;
    dropsInNotice = 0;
  }

  function reportLost(count: number, reason: string, howMany = countEntries(count)): void {
    // A full queue drops entries one by one, so `onError` is told once for each notice.
    if (!dropReasons.has(reason)) report(`Dropped ${howMany}, because ${reason}`);
    unreportedDrops += count;
    dropReasons.add(reason);
  }

  function keepWithinLimit(): void {
    const dropped = queue.shrinkTo(settings.queue);
    if (!dropped.length) return;
    counts.dropped += dropped.length;
    reportLost(dropped.length, 'the queue was full', 'some entries');
    onProgress(dropped);
  }

  /** Resolves the flushes that no pending item holds up. A failure resolves every flush. */
  function settleFlushes(hasFailed?: boolean): void {
    for (const flush of flushes) {
      const isDone = pending().every((item) => item.order > flush.upTo);
      if (!isDone && !hasFailed) continue;
      flushes.delete(flush);
      flush.resolve(isDone);
    }
  }

  function stopTimer(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  function sendAfter(milliseconds: number): void {
    stopTimer();
    timer = startTimer(() => {
      isPaused = false;
      timer = undefined;
      sendNext();
    }, milliseconds);
  }

  /** Waits twice as long after each failure, or for the server's Retry-After. */
  function backOff(retryAfter: number | undefined): void {
    // When several requests fail together, a plain failure must not shorten the Retry-After of another.
    if (isPaused && !retryAfter) return;
    const backoff = Math.min(retry.maxDelay, retry.delay * 2 ** failures);
    // Jitter keeps the clients of a server that was down from all returning at once.
    const jitter = (backoff / 2) * Math.random();
    failures++;
    isPaused = !!retryAfter;
    if (retryAfter) saveRetryAfter(id, retryAfter);
    sendAfter((retryAfter ?? backoff / 2) + jitter);
  }

  async function send(sent: readonly Item[], headers: Promise<Headers>, keepalive: boolean): Promise<void> {
    const items = sent.filter((item) => item !== notice);
    const controller = new AbortController();
    const request: ActiveRequest = { items, controller };
    const newestAtStart = newest;
    // A keepalive request starts as soon as it has its headers.
    headers.then(() => {
      request.outlivesPage = keepalive;
      onProgress([]);
    }, noop);

    queue.remove(items);
    requests.add(request);
    if (keepalive) keepaliveRequests.add(request);
    const outcome = await post(sent, { headers, controller, keepalive, timeout: policy.timeout() });
    keepaliveRequests.delete(request);
    const wasAborted = !requests.delete(request);
    if (wasAborted) return;

    const decision = policy.decide(outcome, sent, keepalive);
    const toRetry = new Set(decision.retry);
    if (sent.some((item) => item === notice && !toRetry.has(item))) clearNotice();
    const settled = items.filter((item) => !toRetry.has(item));
    const dropped = Math.min(decision.dropped ?? 0, settled.length);
    counts.delivered += settled.length - dropped;
    counts.dropped += dropped;
    queue.putBack(items.filter((item) => toRetry.has(item)));
    keepWithinLimit();
    onProgress(settled);
    settleFlushes(decision.mustWait);
    if (decision.mustWait) return backOff(outcome.retryAfter);

    failures = 0;
    // Send a backlog at once. A few new entries wait for the batch delay, so that more can join them.
    const hasBacklog = queue.items.some((item) => item.order <= newestAtStart);
    if (!hasBacklog) policy.reset();
    if (hasBacklog || isBatchFull() || flushes.size || unreportedDrops) sendNext();
    else if (queue.items.length && !isPaused) sendAfter(batch.delay);
  }

  function noticeAsProbe(): Item {
    notice ??= encodeNotice('A large entry got no answer', {});
    return notice;
  }

  function nextBatch(): Item[] {
    if (unreportedDrops && !notice) {
      notice = encodeNotice(`Dropped ${countEntries(unreportedDrops)}, because ${[...dropReasons].join(' or ')}`, {
        dropped: unreportedDrops,
      });
      dropsInNotice = unreportedDrops;
      dropReasons.clear();
    }
    const probe = policy.chooseProbe(queue.items, noticeAsProbe);
    if (probe) return [probe];
    return firstBatch(notice ? [...queue.items, notice].sort(byOrder) : queue.items, {
      ...batch,
      bytes: policy.batchBytes(),
    });
  }

  /** Sends one batch at a time, which keeps the order and spares a struggling server. */
  function sendNext(): void {
    if (!maySend()) return settleFlushes(true);
    if (requests.size) return;
    stopTimer();
    const items = nextBatch();
    if (items.length) void send(items, getHeaders(), false);
  }

  /** Puts the items of the aborted requests back in the queue. If the server has them, their ids reveal the repeats. */
  function abort(active: readonly ActiveRequest[]): void {
    for (const request of active) {
      requests.delete(request);
      keepaliveRequests.delete(request);
      request.controller.abort();
    }
    queue.putBack(itemsOf(active));
  }

  function sendBeforeLeaving(): void {
    if (maySend()) {
      abort(requestsThatEndWithPage());
      let room = (KEEPALIVE_QUOTA_BYTES - bytesOf(itemsOf(keepaliveRequests))) * KEEPALIVE_SHARE;
      let headers: Promise<Headers> | undefined;
      for (let count = 0; count < MAX_KEEPALIVE_REQUESTS; count++) {
        const fitting = queue.items.filter((item) => item.bytes <= room).sort(mostSevereAndNewestFirst);
        if (!fitting.length) break;
        const bytes = Math.min(room, policy.batchBytes(), count ? LATER_KEEPALIVE_BYTES : FIRST_KEEPALIVE_BYTES);
        const items = firstBatch(fitting, { ...batch, bytes });
        room -= bytesOf(items);
        headers ??= getHeaders();
        void send(items, headers, true);
      }
      sendNext();
    }
    onProgress([]);
  }

  /** Sends in a microtask, so never during the logging call. */
  async function sendSoon(): Promise<void> {
    if (isSendScheduled) return;
    isSendScheduled = true;
    await undefined;
    isSendScheduled = false;
    if (isLeaving()) sendBeforeLeaving();
    else sendNext();
  }

  function add(items: readonly Item[]): void {
    // A closing page has no time to wait for a `headers` function, so it is also called when a batch begins.
    if (globalThis.document && items.length && !queue.items.length) Promise.resolve().then(getHeaders).catch(noop);
    for (const item of items) queue.add(item);
    keepWithinLimit();
    if (isLeaving() || (isBatchFull() && !requests.size && !failures)) void sendSoon();
    else if (!timer && !requests.size) sendAfter(batch.delay);
  }

  function flush(): Promise<boolean> {
    return new Promise((resolve) => {
      flushes.add({ upTo: newest, resolve });
      sendNext();
      settleFlushes();
    });
  }

  function discard(): void {
    abort([...requests]);
    const { items } = queue;
    queue.remove(items);
    counts.dropped += items.length;
    // The server is not told, and the cached headers may be those of a user who has left.
    clearNotice();
    unreportedDrops = 0;
    dropReasons.clear();
    getHeaders = createHeaderSource(settings.headers);
    failures = 0;
    policy.reset();
    if (!isPaused) stopTimer();
    onProgress(items);
    settleFlushes();
  }

  const earlierRetryAfter = loadRetryAfter(id);
  if (earlierRetryAfter) backOff(earlierRetryAfter);

  return {
    counts,
    queue,
    pending,
    countUnsent,
    encode,
    nextOrder,
    add,
    reportLost,
    sendNext,
    sendBeforeLeaving,
    flush,
    discard,
  };
}
