import type { Guard } from './guard';
import { outsideZone } from './outside-zone';

export type Listener<T> = (change: T) => unknown;

export interface Subscribable<T> {
  /** Returns the function that unsubscribes. */
  subscribe(listener: Listener<T>): () => void;
  notify(): void;
}

/** Listeners that keep causing changes are left alone after this many rounds, until the next outside change. */
const MAX_ROUNDS = 3;

/** Tells listeners of changes in batches, in a microtask. `collect` gives what they are told. */
export function createSubscribable<T>(guard: Guard, collect: () => T): Subscribable<T> {
  // An object for each, so that one function can be subscribed twice and removed once.
  const subscriptions = new Set<{ listener: Listener<T> }>();
  let isScheduled = false;
  /** 0 unless listeners are being told. */
  let currentRound = 0;

  function tell(round: number): void {
    isScheduled = false;
    currentRound = round;
    const change = collect();
    for (const subscription of [...subscriptions]) {
      if (subscriptions.has(subscription)) guard(subscription, () => subscription.listener(change));
    }
    currentRound = 0;
  }

  function notify(): void {
    if (isScheduled || !subscriptions.size || currentRound >= MAX_ROUNDS) return;
    isScheduled = true;
    const round = currentRound + 1;
    // Not queueMicrotask, which fake timers replace.
    void outsideZone(() => Promise.resolve(round).then(tell));
  }

  function subscribe(listener: Listener<T>): () => void {
    // The first listener is not told what happened while nobody listened.
    if (!subscriptions.size) collect();
    const subscription = { listener };
    subscriptions.add(subscription);
    return () => void subscriptions.delete(subscription);
  }

  return { subscribe, notify };
}
