import type { Guard } from '../base/guard';
import type { Entry } from '../model/entry';
import { Rank } from '../model/level';
import type { Sink } from '../model/sink';

export interface SinkRegistration {
  readonly sink: Sink;
  /** The lowest rank that the sink receives. */
  readonly minRank: number;
}

export const sinksOf = (registrations: readonly SinkRegistration[]): Sink[] => registrations.map(({ sink }) => sink);

/** Writes to a hub's sinks, flushes them and closes them. A lean build leaves it out. */
export class SinkManager {
  /** A sink stays open while anything holds it: `addSink`, or a `sinks` option that an undo could bring back. */
  readonly #byHolder = new Map<object, readonly Sink[]>();
  #lastId = 0;

  get openSinks(): Sink[] {
    return [...this.#byHolder.values()].flat();
  }

  /** Sets which sinks `holder` holds, and closes those that nothing holds any more. */
  hold(holder: object, sinks: readonly Sink[], guard: Guard): void {
    const released = new Set(this.#byHolder.get(holder));
    if (sinks.length) this.#byHolder.set(holder, sinks);
    else this.#byHolder.delete(holder);
    for (const sink of this.openSinks) released.delete(sink);
    for (const sink of released) guard(sink.close, () => sink.close?.());
  }

  sendToSinks(entry: Entry, registrations: readonly SinkRegistration[], guard: Guard): void {
    this.#lastId++;
    // With the debug tools on, the history has other entries than the sinks. Each needs ids with no gap.
    const sent = entry.id === this.#lastId ? entry : { ...entry, id: this.#lastId };
    for (const { sink, minRank } of registrations) {
      if (Rank[entry.level] >= minRank) guard(sink, () => sink(sent));
    }
  }

  /** Resolves to whether all of the sinks delivered their entries. */
  async flush(sinks: readonly Sink[], guard: Guard): Promise<boolean> {
    const flushes = [...new Set(sinks)].map((sink) => guard(sink.flush, async () => sink.flush?.()));
    const results = await Promise.allSettled(flushes);
    return results.every((result) => result.status === 'fulfilled' && result.value !== false);
  }
}
