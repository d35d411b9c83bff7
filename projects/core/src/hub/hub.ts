import type { History } from '../history/history';
import type { Threshold } from '../model/level';
import type { Decorator, Fields, Logger } from '../model/logger';
import type { Sink, SinkOptions } from '../model/sink';
import type { Serializer } from '../values/serializers';
import type { HubOptions } from './options';

/** The levels that are in force on a hub. */
export interface Levels {
  /** Returns the level of a context, with all overrides applied. */
  get(context?: string): Threshold;
  /** Returns the spec that was saved with `setLevels(spec, { save: true })`, or `''`. */
  saved(): string;
  /** Calls `listener` whenever the levels may have changed. Returns a function that unsubscribes. */
  subscribe(listener: () => unknown): () => void;
}

/** Owns the levels, history, decorators and sinks that its loggers share. */
export interface Hub {
  /**
   * Creates a logger. `decorators` apply only to it and its children. They wrap the hub's decorators, and the last is
   * outermost.
   */
  logger(context?: string, fields?: Fields, decorators?: readonly Decorator[]): Logger;
  /**
   * Changes the given options for all loggers, including those that already exist. `overrides`, `history`, `console`
   * and `limits` are merged key by key, and other options are replaced whole. An invalid option throws, and nothing
   * changes.
   *
   * Returns a function that undoes the change. Undos may run in any order. A hub remembers each option's first value
   * and its last 99, and an undo that reaches further back restores the first.
   */
  configure(options: HubOptions): () => void;
  /**
   * Sets the `level` option. With `save`, it stores the spec in localStorage instead, where it overrides the option and
   * survives a reload. Save `''` to remove that override.
   */
  setLevels(spec: string, options?: { save?: boolean }): void;
  /** Wraps every logger in a decorator, outside those added before. Returns a function that removes it. */
  decorate(decorator: Decorator): () => void;
  /** Sends each new entry to `sink`. Returns a function that removes and closes it. */
  addSink(sink: Sink, options?: SinkOptions): () => void;
  /** Adds a serializer. Returns a function that removes it. */
  addSerializer(serializer: Serializer): () => void;
  /** Flushes every sink. Resolves to `true` if all of them delivered their entries. It never rejects. */
  flush(): Promise<boolean>;
  /** The latest entries. */
  readonly history: History;
  /** The levels that are in force. */
  readonly levels: Levels;
  /** The options that have been set, without the defaults. */
  readonly options: Readonly<HubOptions>;
}
