import { Rank } from '../model/level';
import type { LoggerHost, Scope, Settings } from './host';

/** Says which ranks get through for one logger. It asks the hub again only after a change. */
export class Gate {
  readonly #host: LoggerHost;
  readonly #context: string;
  #settings?: Settings;
  #minRank = 0;

  constructor({ host, context }: Scope) {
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
