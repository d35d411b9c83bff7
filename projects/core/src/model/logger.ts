import type { Level } from './level';

/** Data that is added to entries. A function is called for each entry. */
export type Fields = object | (() => object | undefined);

/** The logging methods. All return `undefined`, work detached and never throw. */
export interface LogMethods {
  /** Level `trace`, printed and recorded with its stack. */
  trace(...args: unknown[]): void;
  debug(...args: unknown[]): void;
  info(...args: unknown[]): void;
  /** Level `info`, printed with `console.log`. */
  log(...args: unknown[]): void;
  warn(...args: unknown[]): void;
  error(...args: unknown[]): void;
  /** Level `fatal`, printed with `console.error`. */
  fatal(...args: unknown[]): void;
  /** Level `error`, if `condition` is falsy. */
  assert(condition?: unknown, ...args: unknown[]): void;
  /** Counts calls by label; each context has its own counters. */
  count(label?: string): void;
  countReset(label?: string): void;
  dir(value?: unknown, options?: unknown): void;
  dirxml(...values: unknown[]): void;
  table(data?: unknown, columns?: readonly string[]): void;
  group(...args: unknown[]): void;
  groupCollapsed(...args: unknown[]): void;
  groupEnd(): void;
  /** Starts a timer; each context has its own timers. */
  time(label?: string): void;
  timeLog(label?: string, ...args: unknown[]): void;
  timeEnd(label?: string): void;
  /** Clears the console. The history stays. */
  clear(): void;
}

/** The name of a logging method. */
export type MethodName = keyof LogMethods;

/** The console's methods, with a context, fields, levels and a history behind them. */
export interface Logger extends LogMethods {
  /** Such as `Cart:http`; empty for a logger without one. */
  readonly context: string;
  /** A logger for `context:name`. */
  child(name: string, fields?: Fields): Logger;
  /** A logger with more fields. */
  with(fields: Fields): Logger;
  /** Whether a call at this level would be logged now. */
  isEnabled(level: Level): boolean;
}

/** Replaces some of a logger's methods, or adds its own. Runs once for each logger, at its first use. */
export type Decorator = ($delegate: Logger) => Partial<Logger>;
