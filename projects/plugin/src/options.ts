import type { Level, Threshold } from 'trueline';
import { ENTRY_LEVELS } from '#core/model/level';
import { isOrigin } from '#terminal/origin';

/** Which calls a production build loses. */
export interface StripOptions {
  /** Calls below this level are removed. Warnings and errors always stay. */
  below: 'debug' | 'info' | 'warn';
  /** Also remove those calls on the global `console`. Default: `false`. */
  console?: boolean;
  /** Remove the arguments whole, side effects included. Default: `false`. */
  dropArguments?: boolean;
}

/** How browser logs appear in the dev server's terminal. */
export interface TerminalOptions {
  /** The lowest level that is printed. Default: `trace`, which is all that the hub lets through. */
  level?: Level;
  /** The lowest level that is printed with its caller's stack. Default: `error`. */
  stacks?: Threshold;
  /** The most frames printed of any stack. Default: 5. */
  depth?: number;
  /** The receiver's port. Vite needs none. Default: a free one. */
  port?: number;
  /** Origins that may post to the receiver, beside local ones. Vite needs none. Default: none. */
  origins?: readonly string[];
}

/** What each bundler's plugin takes. */
export interface PluginOptions {
  /** Remove calls from production builds. Default: none are removed. */
  strip?: StripOptions | false;
  /** Write the original file, line and function into each call. Default: `true`. */
  sites?: boolean;
  /** Show each argument with its source text. Default: `false`. */
  labels?: boolean;
  /** Print browser logs in the terminal, in development. Default: `true`. */
  terminal?: TerminalOptions | boolean;
  /** Trueline loggers that a file gets from elsewhere, such as `log`, `this.log` or `getLog()`. Default: none. */
  loggers?: readonly string[];
  /** Paths of the files to leave alone. Default: `[/node_modules/]`. */
  exclude?: readonly RegExp[];
  /** Which kind of build this is. Default: what the bundler says. */
  mode?: 'development' | 'production';
}

type Check = (value: unknown, name: string) => void;

function refuse(name: string, value: unknown, wanted: string): never {
  const shown = typeof value === 'object' || typeof value === 'string' ? JSON.stringify(value) : String(value);
  throw TypeError(`trueline/plugin: ${name} is ${shown}, but must be ${wanted}.`);
}

const rule =
  (wanted: string, accepts: (value: unknown) => boolean): Check =>
  (value, name) =>
    accepts(value) || refuse(name, value, wanted);

const oneOf = (...values: unknown[]): Check => rule(`one of ${values.join(', ')}`, (value) => values.includes(value));

const wholeNumber = (most: number): Check =>
  rule(`a whole number from 0 to ${most}`, (value) => Number.isInteger(value) && +value! >= 0 && +value! <= most);

const listOf =
  (check: Check): Check =>
  (value, name) =>
    Array.isArray(value) ? value.forEach((item, at) => check(item, `${name}[${at}]`)) : refuse(name, value, 'an array');

const shape =
  (example: string, checks: Record<string, Check>, alternatives: unknown[] = []): Check =>
  (value, name) => {
    if (alternatives.includes(value)) return;
    if (typeof value !== 'object' || !value || Array.isArray(value))
      refuse(name, value, `an object such as ${example}`);
    for (const [key, each] of Object.entries(value)) {
      if (!Object.hasOwn(checks, key))
        throw TypeError(`trueline/plugin: ${name}.${key} is unknown. Use ${Object.keys(checks).join(', ')}.`);
      if (each !== undefined) checks[key]?.(each, `${name}.${key}`);
    }
  };

const LOGGER_NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*(\.#?[\p{ID_Continue}$]+)*(\(\))?$/u;

const flag = oneOf(true, false);
const below = oneOf('debug', 'info', 'warn');

const checkShape = shape("{ strip: { below: 'info' } }", {
  strip: shape("{ below: 'info' }", { below, console: flag, dropArguments: flag }, [false]),
  sites: flag,
  labels: flag,
  terminal: shape(
    "{ level: 'warn' }",
    {
      level: oneOf(...ENTRY_LEVELS),
      stacks: oneOf(...ENTRY_LEVELS, 'silent'),
      depth: wholeNumber(1000),
      port: wholeNumber(65_535),
      origins: listOf(rule('an origin with no path, such as "https://shop.test:8443"', isOrigin)),
    },
    [true, false],
  ),
  loggers: listOf(
    rule(
      'a name such as "log", "this.log" or "getLog()"',
      (name) => typeof name === 'string' && LOGGER_NAME.test(name),
    ),
  ),
  exclude: listOf(rule('a regular expression', (value) => value instanceof RegExp)),
  mode: oneOf('development', 'production'),
});

export function checkOptions(options: PluginOptions): void {
  checkShape(options, 'options');
  if (options.strip) below(options.strip.below, 'options.strip.below');
  // A site is an argument that only our loggers know to leave out.
  if (options.loggers?.some((name) => /^((window|self|globalThis)\.)?console$/.test(name)))
    throw TypeError('trueline/plugin: options.loggers is for Trueline loggers. For "console", set strip.console.');
}
