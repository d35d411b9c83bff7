import type { Entry } from '../model/entry';
import { Rank } from '../model/level';
import type { Item } from './queue';

/** How many entries of a batch a server turned down, and why. */
export interface Rejection {
  readonly count: number;
  readonly reason: string;
}

/** What differs between the backends. A new kind of shipping sink is one of these, given to `createShippingSink`. */
export interface Protocol {
  readonly contentType: string;
  /** `uid` is the same on every retry, so that a receiver can drop repeats. */
  encode(entry: Entry, uid: string): string;
  /** The most that one entry of this context adds to a body, beside its own text. */
  overhead(context: string): number;
  /** Gives a request's body. */
  wrap(items: readonly Item[]): string;
  /** What a successful response turns down. */
  readRejection?(response: Response): Promise<Rejection>;
}

const NOT_ASCII = /[^ -~]/;

export const byteLength = (text: string): number =>
  NOT_ASCII.test(text) ? new TextEncoder().encode(text).length : text.length;

/** Turns a sink's entries into items, and numbers them. */
export class Encoder {
  /** The order of the newest item. */
  newest = 0;
  readonly #protocol: Protocol;
  /** Tells this sink's ids from those of other sinks and page loads. */
  readonly #source = [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join('');

  constructor(protocol: Protocol) {
    this.#protocol = protocol;
  }

  encode(entry: Entry): Item {
    const { level, context } = entry;
    this.newest++;
    const order = this.newest;
    const text = this.#protocol.encode(entry, `${this.#source}-${order}`);
    return { order, rank: Rank[level], context, text, bytes: byteLength(text) + this.#protocol.overhead(context) };
  }
}
