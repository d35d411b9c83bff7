import type { Guard } from '../base/guard';
import type { Sink } from '../model/sink';

export interface SinkRegistration {
  readonly sink: Sink;
  /** The lowest rank that the sink receives. */
  readonly minRank: number;
}

export const sinksOf = (registrations: readonly SinkRegistration[]): Sink[] => registrations.map(({ sink }) => sink);

/** Resolves to whether all of the sinks delivered their entries. */
export async function flushSinks(sinks: readonly Sink[], guard: Guard): Promise<boolean> {
  const flushes = [...new Set(sinks)].map((sink) => guard(sink.flush, async () => sink.flush?.()));
  const results = await Promise.allSettled(flushes);
  return results.every((result) => result.status === 'fulfilled' && result.value !== false);
}

/** A hub's sinks stay open while anything holds them: `addSink`, or a `sinks` option that an undo could bring back. */
export class OpenSinks {
  readonly #byHolder = new Map<object, readonly Sink[]>();

  get all(): Sink[] {
    return [...this.#byHolder.values()].flat();
  }

  /** Sets which sinks `holder` holds, and closes those that nothing holds any more. */
  hold(holder: object, sinks: readonly Sink[], guard: Guard): void {
    const released = new Set(this.#byHolder.get(holder));
    if (sinks.length) this.#byHolder.set(holder, sinks);
    else this.#byHolder.delete(holder);
    for (const sink of this.all) released.delete(sink);
    for (const sink of released) guard(sink.close, () => sink.close?.());
  }
}
