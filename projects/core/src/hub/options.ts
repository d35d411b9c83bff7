import { isObject } from '../base/objects';
import type { HistoryOptions } from '../history/history';
import type { OverrideOptions } from '../levels/overrides';
import { Rank, rankOf, type Threshold } from '../model/level';
import type { Decorator, Fields } from '../model/logger';
import type { Sink } from '../model/sink';
import type { ConsoleOptions } from '../output/output';
import type { RedactOptions } from '../redaction/redactor';
import type { Limits } from '../values/limits';
import type { Serializer } from '../values/serializers';

/** The options of `configure`, `createHub` and Angular's `provideLogger`. */
export interface HubOptions {
  /**
   * The lowest level that is logged, as a spec: rules with commas between them. `warn,Cart:debug` means `debug` for
   * `Cart` and its children, and `warn` for the rest. In a context, `*` stands for any text. The most specific rule
   * wins. Default: `debug`.
   */
  level?: string;
  /** Which sources may override `level`. Default: the `LOG` environment variable and localStorage, but not the URL. */
  overrides?: OverrideOptions;
  /** How much the history keeps. Default: 1,000 entries. */
  history?: HistoryOptions;
  /**
   * How messages are printed. With `false` nothing is printed, but the history and the sinks still get entries.
   * Default: `{}`.
   */
  console?: ConsoleOptions | false;
  /** Fields that are added to every entry. A function is called again for each entry. Default: none. */
  fields?: Fields;
  /** More secrets to hide, or `false` to turn redaction off. Default: only the [built-in rules](../redaction.md). */
  redact?: RedactOptions | false;
  /** How much of a logged value is copied into an entry. {@link Limits} gives the defaults. */
  limits?: Limits;
  /** Run the getters among a logged object's own properties. Default: `false`, which records `[Getter]`. */
  getters?: boolean;
  /**
   * With `true`, any object that has `toJSON` is recorded as what that returns. With `false`, no object's `toJSON`,
   * `toString` or iterator is run. Default: they are used only for class instances.
   */
  toJSON?: boolean;
  /**
   * The lowest level whose entries record the caller's file and line, as `site`. Default: `warn`, or every level while
   * there is an overlay or Node's text output.
   */
  sites?: Threshold;
  /** The lowest level whose entries record the caller's `stack`. `log.trace()` always records it. Default: `silent`. */
  stacks?: Threshold;
  /** Decorators for every logger. The last is outermost, and those from `hub.decorate` wrap them all. Default: none. */
  decorators?: readonly Decorator[];
  /** Sinks that get every entry, in addition to those from `hub.addSink`. Default: none. */
  sinks?: readonly Sink[];
  /** Serializers, which are tried before those from `hub.addSerializer`. Default: none. */
  serializers?: readonly Serializer[];
  /**
   * Called when a hook throws or rejects. A hook is a decorator, sink, formatter, listener, serializer, fields function
   * or `lazy`. The message is still logged. Default: a console warning.
   */
  onError?: (error: unknown) => unknown;
  /**
   * Runs each hook, and the copying of logged values. Pass a function such as MobX's `untracked`, so that logging adds
   * no reactive dependency. Angular's entry sets it for you. Default: none.
   */
  isolate?: <T>(work: () => T) => T;
}

/** The options that merge key by key. Lists, `fields` and `redact` are replaced whole. */
const GROUPS = ['overrides', 'history', 'console', 'limits'];

export const isGroup = (name: string, value: unknown): value is object => GROUPS.includes(name) && isObject(value);

export const givenEntries = (object: object): [key: string, value: unknown][] =>
  Object.entries(object).filter(([, value]) => value !== undefined);

/** Later layers win. An `undefined` value counts as not given, also inside a group. */
export function mergeOptions(layers: readonly HubOptions[]): HubOptions {
  const merged: Record<string, unknown> = {};
  for (const [key, value] of layers.flatMap(givenEntries)) {
    merged[key] = isGroup(key, value) ? mergeOptions([merged[key] || {}, value]) : value;
  }
  return merged;
}

/** The lowest rank that these options print. */
export const printRankOf = ({ console: printing = {} }: HubOptions): number =>
  printing ? rankOf(printing.level ?? 'trace') : Rank.silent;
