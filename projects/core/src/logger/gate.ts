import { Rank } from '../model/level';
import type { LoggerHost, LoggerScope, Settings } from './host';

/** Checks a rank against one logger's level. The level is cached until the hub's settings change. */
export class Gate {
  readonly #host: LoggerHost;
  readonly #context: string;
  #settings?: Settings;
  #levelRank = 0;
  #minRank = 0;

  constructor({ host, context }: LoggerScope) {
    this.#host = host;
    this.#context = context;
  }

  passes(rank: number): boolean {
    const { settings } = this.#host;
    if (settings !== this.#settings) {
      this.#settings = settings;
      this.#levelRank = Rank[settings.levelOf(this.#context)];
      this.#minRank = Math.min(this.#levelRank, settings.recordRank);
    }
    return rank >= this.#minRank;
  }

  /** For a rank that has just passed: whether it did so only because the debug tools record it. */
  isBelowLevel(rank: number): boolean {
    return rank < this.#levelRank;
  }
}
