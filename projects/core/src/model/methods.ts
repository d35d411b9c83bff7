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
  /** Whether it shows its caller's stack. */
  readonly showsStack?: boolean;
  /** Whether it shows its own name when it has no arguments. */
  readonly namesItself?: boolean;
}

export const METHODS: Readonly<Record<MethodName, MethodFacts>> = {
  trace: { level: 'trace', role: 'message', showsStack: true, namesItself: true },
  debug: { level: 'debug', role: 'message' },
  info: { level: 'info', role: 'message' },
  log: { level: 'info', role: 'message' },
  warn: { level: 'warn', role: 'message' },
  error: { level: 'error', role: 'message' },
  fatal: { level: 'fatal', role: 'message' },
  assert: { level: 'error', role: 'assertion' },
  count: { level: 'info', role: 'counter' },
  countReset: { level: 'info', role: 'counter' },
  dir: { level: 'info', role: 'value' },
  dirxml: { level: 'info', role: 'values' },
  table: { level: 'info', role: 'value' },
  group: { level: 'info', role: 'groupStart', namesItself: true },
  groupCollapsed: { level: 'info', role: 'groupStart', namesItself: true },
  groupEnd: { level: 'info', role: 'groupEnd' },
  time: { level: 'info', role: 'timer' },
  timeLog: { level: 'info', role: 'timer' },
  timeEnd: { level: 'info', role: 'timer' },
  clear: { level: 'info', role: 'clear' },
};

export const METHOD_NAMES = /* @__PURE__ */ Object.keys(METHODS) as readonly MethodName[];

export const isMethodName = (name: unknown): name is MethodName => METHOD_NAMES.includes(name as MethodName);

/** Whether a method's arguments are a message, which may have specifiers and can be given the context as a prefix. */
export const takesMessage = (method: MethodName): boolean =>
  ['message', 'assertion', 'groupStart'].includes(METHODS[method].role);

export const rankOfMethod = (method: MethodName): number => Rank[METHODS[method].level];

/** A console has no `fatal`. */
export const consoleMethodOf = (method: MethodName): ConsoleMethod => (method === 'fatal' ? 'error' : method);
