import type { Level, Threshold } from 'trueline';
import { checkFlag, checkThat, isRecord, listOf, shapeOf, type Check } from '#core/base/checks';
import { refuse } from '#core/base/mistake';
import { ENTRY_LEVELS } from '#core/model/level';
import { isOrigin } from '#terminal/origin';

/** Which calls are removed from a production build. */
export interface StripOptions {
  /** Calls below this level are removed. Warnings and errors always stay. */
  below: 'debug' | 'info' | 'warn';
  /** Also remove those calls on the global `console`. Default: `false`. */
  console?: boolean;
  /** Remove the arguments too, even those with side effects. Default: `false`. */
  dropArguments?: boolean;
}

/** How browser logs appear in the dev server's terminal. */
export interface TerminalOptions {
  /** The lowest level that is printed, of those that the hub logs. Default: `trace`. */
  level?: Level;
  /**
   * The lowest level that is printed with its caller's stack, unless the app sets the hub's `stacks`. A logged error
   * always shows its own stack. Default: `error`.
   */
  stacks?: Threshold;
  /** The most frames printed of any stack. Default: 5. */
  depth?: number;
  /** The port of the local server that receives the logs. Not used with Vite. Default: a free port. */
  port?: number;
  /** Origins that may post to that server, in addition to local ones. Not used with Vite. Default: none. */
  origins?: readonly string[];
}

/** The plugin's options, which are the same for every bundler. */
export interface PluginOptions {
  /** Remove calls from production builds. Default: none are removed. */
  strip?: StripOptions | false;
  /**
   * Write the original file, line and function into each logging call, so that its entry has them without a source map.
   * Default: `true`.
   */
  sites?: boolean;
  /** Show each argument with its source text, so that `log.debug(user)` logs `{ user: … }`. Default: `false`. */
  labels?: boolean;
  /** Print browser logs in the terminal, in development. Default: `true`. */
  terminal?: TerminalOptions | boolean;
  /**
   * The names of Trueline loggers that a file does not create itself. `'log'` matches an import, a global or a
   * top-level variable, `'this.log'` a property, and `'getLog()'` what that function returns. List only names that
   * always mean a Trueline logger. Default: none.
   */
  loggers?: readonly string[];
  /** Patterns for the paths of files that the plugin must not change. Default: `[/node_modules/]`. */
  exclude?: readonly RegExp[];
  /**
   * Whether this is a development or a production build. Default: taken from the bundler's mode, or from `NODE_ENV`.
   */
  mode?: 'development' | 'production';
}

const oneOf = (...values: unknown[]): Check =>
  checkThat((value) => values.includes(value), `one of ${values.join(', ')}`);

function wholeNumberUpTo(max: number): Check {
  const isInRange = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= max;
  return checkThat(isInRange, `a whole number from 0 to ${max}`);
}

/** Accepts an object that passes `checks`, or one of the `shorthands`. */
const objectLike =
  (example: string, checks: Record<string, Check>, shorthands: unknown[] = []): Check =>
  (value, name) => {
    if (shorthands.includes(value)) return;
    if (!isRecord(value)) refuse(name, value, `an object such as ${example}`);
    shapeOf(checks)(value, name);
  };

const LOGGER_NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*(\.#?[\p{ID_Continue}$]+)*(\(\))?$/u;
const isLoggerName = (name: unknown): boolean => typeof name === 'string' && LOGGER_NAME.test(name);

const checkBelow = oneOf('debug', 'info', 'warn');

const TERMINAL_CHECKS = {
  level: oneOf(...ENTRY_LEVELS),
  stacks: oneOf(...ENTRY_LEVELS, 'silent'),
  depth: wholeNumberUpTo(1000),
  port: wholeNumberUpTo(65_535),
  origins: listOf(checkThat(isOrigin, 'an origin with no path, such as "https://shop.test:8443"')),
};

const checkShape = objectLike("{ strip: { below: 'info' } }", {
  strip: objectLike("{ below: 'info' }", { below: checkBelow, console: checkFlag, dropArguments: checkFlag }, [false]),
  sites: checkFlag,
  labels: checkFlag,
  terminal: objectLike("{ level: 'warn' }", TERMINAL_CHECKS, [true, false]),
  loggers: listOf(checkThat(isLoggerName, 'a name such as "log", "this.log" or "getLog()"')),
  exclude: listOf(checkThat((value) => value instanceof RegExp, 'a regular expression')),
  mode: oneOf('development', 'production'),
});

export function checkOptions(options: PluginOptions): void {
  checkShape(options, 'plugin options');
  if (options.strip) checkBelow(options.strip.below, 'plugin options.strip.below');
  // The plugin adds the site as an argument, which the native console would print.
  if (options.loggers?.some((name) => /^((window|self|globalThis)\.)?console$/.test(name)))
    throw TypeError('trueline/plugin: options.loggers is for Trueline loggers. For "console", set strip.console.');
}
