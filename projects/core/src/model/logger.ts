import type { Level } from './level';

/**
 * Named values that are added to entries, such as `{ userId: 7 }`. A function is called again for each entry. A
 * browser's console does not print fields.
 */
export type Fields = object | (() => object | undefined);

/**
 * The logging methods. Each returns `undefined`, never throws, and still works when it is taken off its logger. Those
 * that have no level in their description log at `info`.
 */
export interface LogMethods {
  /** Logs at `trace`, with the caller's stack. */
  trace(...args: unknown[]): void;
  /** Logs at `debug`. Chrome's console shows these only when its Verbose level is on. */
  debug(...args: unknown[]): void;
  /** Logs at `info`. */
  info(...args: unknown[]): void;
  /** Logs at `info`, and prints with `console.log`. */
  log(...args: unknown[]): void;
  /** Logs at `warn`. */
  warn(...args: unknown[]): void;
  /** Logs at `error`. */
  error(...args: unknown[]): void;
  /** Logs at `fatal`, and prints with `console.error`. */
  fatal(...args: unknown[]): void;
  /** Logs at `error` if `condition` is falsy. */
  assert(condition?: unknown, ...args: unknown[]): void;
  /** Logs how often it has been called with this label. Each context has its own counters. */
  count(label?: string): void;
  /** Resets a counter. It makes no entry. */
  countReset(label?: string): void;
  /** Logs a value with `console.dir`, which prints no context. */
  dir(value?: unknown, options?: unknown): void;
  /** Logs values with `console.dirxml`, which prints no context. */
  dirxml(...values: unknown[]): void;
  /** Logs data as a table. The console prints no context for it. */
  table(data?: unknown, columns?: readonly string[]): void;
  /** Opens a group. The entries inside it have a `depth`. */
  group(...args: unknown[]): void;
  /** Opens a group that starts collapsed. */
  groupCollapsed(...args: unknown[]): void;
  /** Closes the innermost group. It makes no entry. */
  groupEnd(): void;
  /** Starts a timer. Each context has its own timers. */
  time(label?: string): void;
  /** Logs how long a timer has run. */
  timeLog(label?: string, ...args: unknown[]): void;
  /** Logs how long a timer has run, and stops it. */
  timeEnd(label?: string): void;
  /** Clears the console, but not the history. */
  clear(): void;
}

/** The name of a logging method. */
export type MethodName = keyof LogMethods;

/**
 * A logger has the console's methods, and adds a context, fields and levels. Its calls are printed, and recorded in its
 * hub's history.
 *
 * @example
 * ```ts
 * import { createLogger } from 'trueline';
 *
 * const log = createLogger('Cart');
 * log.child('http').warn('slow'); // context Cart:http
 * log.with({ orderId: 12 }).error(new Error('declined'));
 * ```
 */
export interface Logger extends LogMethods {
  /** The logger's name, such as `Cart:http`. It is empty if the logger has none. */
  readonly context: string;
  /** Returns a logger whose context is this one's, followed by a colon and `name`. */
  child(name: string, fields?: Fields): Logger;
  /** Returns a logger with the same context and more fields. */
  with(fields: Fields): Logger;
  /** Returns whether a call at this level would be logged now. */
  isEnabled(level: Level): boolean;
}

/**
 * Wraps a logger. It gets the inner logger as `$delegate`, and returns the methods that it replaces or adds. It runs
 * once for each logger, when that logger is first used.
 *
 * @example
 * ```ts
 * import { hub, type Decorator } from 'trueline';
 *
 * const addPath: Decorator = ($delegate) => ({
 *   error: (...args) => $delegate.with({ path: location.pathname }).error(...args),
 * });
 * hub.decorate(addPath);
 * ```
 */
export type Decorator = ($delegate: Logger) => Partial<Logger>;
