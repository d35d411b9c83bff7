import { startOf } from '../base/unicode';
import type { Entry } from '../model/entry';
import { more } from '../model/markers';
import type { Item } from './queue';

/** What `encode` returns. */
export interface EncodedBody {
  /** The request's body. */
  readonly body: string;
  /** The request's `Content-Type`. Default: `application/json`. */
  readonly contentType?: string;
}

/** What a successful response says about the batch. */
export interface PartialSuccess {
  /** How many entries the server did not take. */
  readonly dropped?: number;
  /** For `onError`. */
  readonly reason?: string;
}

/** What differs between backends. To add a kind of shipping sink, pass a protocol to `createShippingSink`. */
export interface Protocol {
  /** Becomes part of the storage keys. */
  readonly name: string;
  /** `uid` is the same on every retry, so that a receiver can drop duplicates. */
  encode(entry: Entry, uid: string): Pick<Item, 'text' | 'bytes' | 'resource' | 'entry'>;
  wrap(items: readonly Item[]): EncodedBody;
  /** By status, how often a refused entry is sent again. */
  readonly retries?: Readonly<Record<number, number>>;
  readPartialSuccess?(body: string): PartialSuccess;
}

// Each half of a surrogate pair counts as two bytes.
const TWO_BYTES_OR_MORE = /[\u0080-\uffff]/g;
const THREE_BYTES = /[\u0800-\ud7ff\ue000-\uffff]/g;

/** The text's length in UTF-8. Jest's jsdom and older React Native have no `TextEncoder`. */
export function byteLength(text: string): number {
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  return text.length + count(TWO_BYTES_OR_MORE) + count(THREE_BYTES);
}

/** An entry's message repeats its arguments, which are sent too. So a sink sends only this many characters of it. */
const MAX_MESSAGE_LENGTH = 1000;

/** Cuts an entry's or a server's message, and marks the cut. */
export function shorten(message: string): string {
  const start = startOf(message, MAX_MESSAGE_LENGTH);
  return start === message ? message : start + more(message.length - start.length);
}
