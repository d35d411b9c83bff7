import type { Entry } from '../model/entry';
import { Rank } from '../model/level';
import { randomId } from './ids';
import type { Item, StoredItem } from './queue';

/** How many entries of a batch the server rejected, and why. */
export interface Rejection {
  readonly count: number;
  readonly reason: string;
}

/** A request's body. */
export interface EncodedBody {
  readonly body: string;
  /** Default: `application/json`. */
  readonly contentType?: string;
}

/** What differs between backends. To add a kind of shipping sink, pass a protocol to `createShippingSink`. */
export interface Protocol {
  /** Becomes part of the storage keys. */
  readonly name: string;
  /** `uid` is the same on every retry, so that a receiver can drop duplicates. */
  encode(entry: Entry, uid: string): string;
  /** The most bytes that an entry of this context adds to a body, apart from its own text. */
  overhead(context: string): number;
  /** The bytes of a body with no entries. */
  readonly requestOverhead?: number;
  /** OTLP's resource, as JSON. It is stored with each item. */
  readonly resource?: string;
  wrap(items: readonly Item[]): EncodedBody;
  /** By status, how often a refused entry is sent again. */
  readonly retries?: Readonly<Record<number, number>>;
  /** Reads from a successful response how many entries were rejected. */
  readRejection?(response: Response): Promise<Rejection>;
}

const NOT_ASCII = /[^ -~]/;

export const byteLength = (text: string): number =>
  NOT_ASCII.test(text) ? new TextEncoder().encode(text).length : text.length;

/** Turns a sink's entries into items, and numbers them. */
export class Encoder {
  /** The `order` of the newest item. */
  newest = 0;
  readonly #protocol: Protocol;
  /** Makes this sink's ids differ from those of other sinks and page loads. */
  readonly #source = randomId();

  constructor(protocol: Protocol) {
    this.#protocol = protocol;
  }

  encode(entry: Entry): Item {
    const { level, context } = entry;
    this.newest++;
    const order = this.newest;
    const text = this.#protocol.encode(entry, `${this.#source}-${order}`);
    const { resource, overhead } = this.#protocol;
    const item = { order, rank: Rank[level], context, text, bytes: byteLength(text) + overhead(context) };
    return resource ? { ...item, resource } : item;
  }

  /** Gives an item from another page load a place in this sink's order. Its uid is part of its text, and stays. */
  renumber(stored: StoredItem): Item {
    this.newest++;
    return { ...stored, order: this.newest };
  }
}
