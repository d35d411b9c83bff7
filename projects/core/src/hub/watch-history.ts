import { lastOf } from '../base/lists';
import { outsideZone } from '../base/outside-zone';
import type { Entry } from '../model/entry';
import { compileQuery } from '../query/compile-query';
import type { Hub } from './hub';

/** A filtered history, in the shape that a UI framework binds to. */
export interface HistoryView {
  /** Returns the matching entries. It returns the same array until the listeners have been told of a change. */
  get(): readonly Entry[];
  /** Calls `listener` after the matching entries change. Returns a function that unsubscribes. */
  subscribe(listener: () => void): () => void;
  /** Call this after each render. Otherwise a component that logs while it renders could render forever. */
  rendered(): void;
}

/** Decides when the views of a hub update. They share it, or two components that log would keep updating each other. */
interface Pacer {
  /** Each of these updates one view, and returns whether it changed. */
  readonly updates: Set<() => boolean>;
  onChange(): void;
  rendered(): void;
}

/** The cause of an update. An "echo" is a change that may have been logged while the previous update rendered. */
type Round = 'outside' | 'firstEcho' | 'secondEcho';

const pacers = /* @__PURE__ */ new WeakMap<Hub, Pacer>();

function createPacer(): Pacer {
  const updates = new Set<() => boolean>();
  let rendering = 0;
  let isStale = false;
  let lastRound: Round = 'outside';

  function deliver(round: Round): void {
    isStale = false;
    const changed = [...updates].filter((update) => update());
    lastRound = changed.length ? round : 'outside';
  }

  // The first echo is shown at once. The second is shown in a task of its own, where only rendering can log. So a third
  // one is certainly an echo, and it waits for the next change or render.
  function afterRender(): void {
    rendering--;
    if (rendering) return;
    if (!isStale || lastRound === 'secondEcho') lastRound = 'outside';
    else if (lastRound === 'firstEcho') setTimeout(() => isStale && deliver('secondEcho'));
    else deliver('firstEcho');
  }

  return {
    updates,
    onChange() {
      if (rendering) isStale = true;
      else deliver('outside');
    },
    rendered() {
      rendering++;
      // The second `then` makes this run after the history's own microtask.
      void outsideZone(() => Promise.resolve().then().then(afterRender));
    },
  };
}

/**
 * Returns a live view of the entries that match `query`, for binding to a UI framework. `useLogHistory` and
 * `injectLogHistory` are built on it.
 */
export function watchHistory(hub: Hub, query = ''): HistoryView {
  const matches = compileQuery(query);
  const pacer = pacers.get(hub) ?? createPacer();
  pacers.set(hub, pacer);
  const isTimed = /\bsince:/i.test(query);
  let testedId = 0;
  let shown: readonly Entry[] | undefined;

  function refresh(): readonly Entry[] {
    const before = shown;
    const entries = hub.history.entries();
    const firstId = entries[0]?.id ?? Infinity;
    // Entries never change, so each is tested once, unless the query depends on the time.
    const kept = before && !isTimed ? before.filter((entry) => entry.id >= firstId) : [];
    const next = kept.concat(entries.filter((entry) => (isTimed || entry.id > testedId) && matches(entry)));
    testedId = lastOf(entries)?.id ?? testedId;
    if (next.length !== before?.length || next.some((entry, at) => entry !== before[at])) shown = next;
    return shown as readonly Entry[];
  }

  return {
    get: () => shown ?? refresh(),
    subscribe(listener) {
      let told = refresh();
      function update(): boolean {
        if (refresh() === told) return false;
        told = shown as readonly Entry[];
        listener();
        return true;
      }
      pacer.updates.add(update);
      const unsubscribe = hub.history.subscribe(pacer.onChange);
      return () => {
        pacer.updates.delete(update);
        unsubscribe();
      };
    },
    rendered: pacer.rendered,
  };
}
