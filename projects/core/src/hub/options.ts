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

/** What `configure` and `createHub` take. */
export interface HubOptions {
  /** A level spec, such as `warn,Cart:debug`. Default: `debug`. */
  level?: string;
  /** Which sources may override `level`. Default: `LOG` and localStorage, but not the URL. */
  overrides?: OverrideOptions;
  /** How much to remember. Default: 1,000 entries. */
  history?: HistoryOptions;
  /** How to print, or `false` to print nothing. */
  console?: ConsoleOptions | false;
  /** Added to every entry. A function is called for each entry. */
  fields?: Fields;
  /** More secrets to hide, or `false` to hide none. Default: the usual secret keys. */
  redact?: RedactOptions | false;
  /** How much of a logged value is copied. */
  limits?: Limits;
  /** Run the getters of logged objects. Default: `false`. */
  getters?: boolean;
  /**
   * `true` records what `toJSON` returns for any object that has it; `false` never runs an object's `toJSON`,
   * `toString` or iterator. Default: a class instance shows its items, its `toJSON` or its own text.
   */
  toJSON?: boolean;
  /** The lowest level that records its call site. Default: `warn`; all with an overlay or Node's readable output. */
  sites?: Threshold;
  /** The lowest level that records its stack. Default: `silent`. `trace()` always does. */
  stacks?: Threshold;
  /** Wrap every logger; the last is outermost. Those added with `hub.decorate` go around them. */
  decorators?: readonly Decorator[];
  /** Receive every entry, beside those added with `hub.addSink`. */
  sinks?: readonly Sink[];
  /** Choose what is recorded for class instances and functions, before those of `hub.addSerializer`. */
  serializers?: readonly Serializer[];
  /** Told when a decorator, sink, formatter, listener or `lazy` fails. Default: a console warning. */
  onError?: (error: unknown) => unknown;
  /** Wraps each of those hooks, and the copying of values, so a framework can keep them out of its change tracking. */
  isolate?: <T>(work: () => T) => T;
}

/** The options that merge key by key. Lists, `fields` and `redact` are replaced whole. */
const GROUPS = ['overrides', 'history', 'console', 'limits'];

export const isGroup = (name: string, value: unknown): value is object => GROUPS.includes(name) && isObject(value);

export const givenEntries = (object: object): [key: string, value: unknown][] =>
  Object.entries(object).filter(([, value]) => value !== undefined);

/** Later layers win. */
export function mergeOptions(layers: readonly HubOptions[]): HubOptions {
  const merged: Record<string, unknown> = {};
  for (const [key, value] of layers.flatMap(givenEntries)) {
    merged[key] = isGroup(key, value) ? { ...(merged[key] as object), ...value } : value;
  }
  return merged;
}

/** The lowest rank that these options print. */
export const printRankOf = ({ console: printing = {} }: HubOptions): number =>
  printing ? rankOf(printing.level ?? 'trace') : Rank.silent;
