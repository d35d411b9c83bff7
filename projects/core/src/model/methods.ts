import { Rank, type Level } from './level';
import type { MethodName } from './logger';

/** The methods that a console has. */
export type ConsoleMethod = Exclude<MethodName, 'fatal'>;

/** Describes one logging method. */
export interface MethodFacts {
  readonly level: Level;
  /**
   * - `message`: text and values.
   * - `assertion`: a message behind a condition.
   * - `groupStart`, `groupEnd`: open and close a group.
   * - `counter`, `timer`: keep a number under a label.
   * - `value`: shows its first argument; the others are options.
   * - `values`: shows all its arguments.
   * - `clear`: empties the console.
   */
  readonly role:
    'message' | 'assertion' | 'groupStart' | 'groupEnd' | 'counter' | 'timer' | 'value' | 'values' | 'clear';
  /** Whether its arguments are a message, which may have specifiers and can be given the context as a prefix. */
  readonly takesPrefix: boolean;
  /** Whether it shows its caller's stack. */
  readonly showsStack?: boolean;
  /** Whether it shows its own name when it has no arguments. */
  readonly namesItself?: boolean;
}

export const METHODS: Readonly<Record<MethodName, MethodFacts>> = {
  trace: { level: 'trace', role: 'message', takesPrefix: true, showsStack: true, namesItself: true },
  debug: { level: 'debug', role: 'message', takesPrefix: true },
  info: { level: 'info', role: 'message', takesPrefix: true },
  log: { level: 'info', role: 'message', takesPrefix: true },
  warn: { level: 'warn', role: 'message', takesPrefix: true },
  error: { level: 'error', role: 'message', takesPrefix: true },
  fatal: { level: 'fatal', role: 'message', takesPrefix: true },
  assert: { level: 'error', role: 'assertion', takesPrefix: true },
  count: { level: 'info', role: 'counter', takesPrefix: false },
  countReset: { level: 'info', role: 'counter', takesPrefix: false },
  dir: { level: 'info', role: 'value', takesPrefix: false },
  dirxml: { level: 'info', role: 'values', takesPrefix: false },
  table: { level: 'info', role: 'value', takesPrefix: false },
  group: { level: 'info', role: 'groupStart', takesPrefix: true, namesItself: true },
  groupCollapsed: { level: 'info', role: 'groupStart', takesPrefix: true, namesItself: true },
  groupEnd: { level: 'info', role: 'groupEnd', takesPrefix: false },
  time: { level: 'info', role: 'timer', takesPrefix: false },
  timeLog: { level: 'info', role: 'timer', takesPrefix: false },
  timeEnd: { level: 'info', role: 'timer', takesPrefix: false },
  clear: { level: 'info', role: 'clear', takesPrefix: false },
};

export const METHOD_NAMES = /* @__PURE__ */ Object.keys(METHODS) as readonly MethodName[];

export const isMethodName = (name: unknown): name is MethodName => METHOD_NAMES.includes(name as MethodName);

export const rankOfMethod = (method: MethodName): number => Rank[METHODS[method].level];

/** A console has no `fatal`. */
export const consoleMethodOf = (method: MethodName): ConsoleMethod => (method === 'fatal' ? 'error' : method);
