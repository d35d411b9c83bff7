import type { Guard } from './guard';
import { outsideZone } from './outside-zone';

export interface Subscribable {
  /** `listener` hears only of changes that come after this call. Returns the function that unsubscribes. */
  subscribe(listener: () => unknown): () => void;
  notify(): void;
}

interface Subscription {
  readonly listener: () => unknown;
  /** The last change that the listener knows of. */
  version: number;
}

/** A listener may itself cause a change. After this many rounds of that, listeners wait for a change from outside. */
const MAX_ROUNDS = 3;

/** Calls listeners after changes, once for each batch, in a microtask. */
export function createSubscribable(guard: Guard): Subscribable {
  const subscriptions = new Set<Subscription>();
  let version = 0;
  let isScheduled = false;
  /** 0 unless listeners are running. */
  let currentRound = 0;

  function callListeners(round: number): void {
    isScheduled = false;
    currentRound = round;
    for (const subscription of [...subscriptions]) {
      if (subscription.version === version || !subscriptions.has(subscription)) continue;
      subscription.version = version;
      guard(subscription, () => subscription.listener());
    }
    currentRound = 0;
  }

  function notify(): void {
    version++;
    if (isScheduled || !subscriptions.size || currentRound >= MAX_ROUNDS) return;
    isScheduled = true;
    const round = currentRound + 1;
    // Fake timers replace `queueMicrotask`, but leave promises alone.
    void outsideZone(() => Promise.resolve(round).then(callListeners));
  }

  function subscribe(listener: () => unknown): () => void {
    const subscription = { listener, version };
    subscriptions.add(subscription);
    return () => void subscriptions.delete(subscription);
  }

  return { subscribe, notify };
}
