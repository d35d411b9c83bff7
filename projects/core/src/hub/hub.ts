import type { History } from '../history/history';
import type { Threshold } from '../model/level';
import type { Decorator, Fields, Logger } from '../model/logger';
import type { Sink, SinkOptions } from '../model/sink';
import type { Serializer } from '../values/serializers';
import type { HubOptions } from './options';

/** The levels that are in force on a hub. */
export interface Levels {
  /** The level of a context, after all overrides. */
  get(context?: string): Threshold;
  /** The spec that was saved with `setLevels(spec, { save: true })`, or `''`. */
  saved(): string;
  /** Calls `listener` after the levels may have changed. Returns the function that unsubscribes. */
  subscribe(listener: () => unknown): () => void;
}

/** Owns the levels, history, decorators and sinks that its loggers share. */
export interface Hub {
  /** Makes a logger. `decorators` wrap it and its children only, outside the hub's; the last is outermost. */
  logger(context?: string, fields?: Fields, decorators?: readonly Decorator[]): Logger;
  /**
   * Changes the given options for all loggers, old and new. Returns its undo. A hub remembers the first value of
   * each option and the last 99, so an undo can bring back any of those.
   */
  configure(options: HubOptions): () => void;
  /**
   * Sets the `level` option. With `save`, sets the user's choice instead, which overrides the option
   * and survives a reload; saving `''` resets it.
   */
  setLevels(spec: string, options?: { save?: boolean }): void;
  /** Wraps every logger, outside the decorators so far. Returns the function that removes it. */
  decorate(decorator: Decorator): () => void;
  /** Sends entries to `sink`. Returns the function that removes and closes it. */
  addSink(sink: Sink, options?: SinkOptions): () => void;
  /** Adds a serializer. Returns the function that removes it. */
  addSerializer(serializer: Serializer): () => void;
  /** Flushes every sink. Resolves to whether all of them delivered; never rejects. */
  flush(): Promise<boolean>;
  readonly history: History;
  readonly levels: Levels;
  /** The options given so far, without defaults. */
  readonly options: Readonly<HubOptions>;
}
