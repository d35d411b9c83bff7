import type { Guard } from '../base/guard';
import type { Registry } from '../base/registry';
import type { Entry } from '../model/entry';
import { Rank } from '../model/level';
import type { Sink } from '../model/sink';

export interface SinkRegistration {
  readonly sink: Sink;
  /** The lowest rank that it receives. */
  readonly minRank: number;
}

/** The sinks that a hub has now. */
export class Sinks {
  readonly #guard: Guard;
  /** Another hub's, which closes them. */
  readonly #borrowed?: Registry<SinkRegistration>;
  #registrations: readonly SinkRegistration[] = [];

  constructor(guard: Guard, borrowed?: Registry<SinkRegistration>) {
    this.#guard = guard;
    this.#borrowed = borrowed;
  }

  #all(): readonly SinkRegistration[] {
    const own = this.#registrations;
    const borrowed = this.#borrowed?.items.filter(({ sink }) => !own.some((each) => each.sink === sink));
    return borrowed ? [...borrowed, ...own] : own;
  }

  send(entry: Entry): void {
    for (const { sink, minRank } of this.#all()) {
      if (Rank[entry.level] >= minRank) this.#guard(sink, () => sink(entry));
    }
  }

  /** Closes each sink that is no longer among them. */
  replace(registrations: readonly SinkRegistration[]): void {
    const gone = new Set(this.#registrations.map(({ sink }) => sink));
    this.#registrations = registrations;
    for (const { sink } of registrations) gone.delete(sink);
    for (const sink of gone) this.#guard(sink.close, () => sink.close?.());
  }

  /** Resolves to whether all of them delivered. */
  async flush(): Promise<boolean> {
    const flushes = this.#all().map(({ sink }) => this.#guard(sink.flush, async () => sink.flush?.()));
    const results = await Promise.allSettled(flushes);
    return results.every((result) => result.status === 'fulfilled' && result.value !== false);
  }
}
