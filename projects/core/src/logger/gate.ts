import { Rank } from '../model/level';
import type { LoggerHost, LoggerScope, Settings } from './host';

/** Checks a rank against one logger's level. The level is cached until the hub's settings change. */
export class Gate {
  readonly #host: LoggerHost;
  readonly #context: string;
  #settings?: Settings;
  #minRank = 0;

  constructor({ host, context }: LoggerScope) {
    this.#host = host;
    this.#context = context;
  }

  passes(rank: number): boolean {
    const { settings } = this.#host;
    if (settings !== this.#settings) {
      this.#settings = settings;
      this.#minRank = Rank[settings.levelOf(this.#context)];
    }
    return rank >= this.#minRank;
  }
}
