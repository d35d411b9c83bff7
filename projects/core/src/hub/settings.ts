import { output } from '#output';
import type { Guard } from '../base/guard';
import type { Registry } from '../base/registry';
import { warnOfLeanBuild } from '../base/warn-once';
import type { LevelSources } from '../levels/level-sources';
import { levelIn, type Rule } from '../levels/spec';
import type { Settings } from '../logger/host';
import type { Entry } from '../model/entry';
import { Rank, rankOf } from '../model/level';
import type { Decorator } from '../model/logger';
import { builtInRecorder } from '../recorder/built-in';
import type { Serializer } from '../values/serializers';
import type { FeatureRequest } from './feature-request';
import { mergeOptions, printRankOf, type HubOptions } from './options';
import type { SinkRegistration } from './sinks';

/** What was added to a hub by methods such as `addSink`, and not by its options. */
export interface Additions {
  readonly decorators: Registry<Decorator>;
  readonly serializers: Registry<Serializer>;
  readonly sinks: Registry<SinkRegistration>;
  readonly mutes: Registry<(entry: Entry) => boolean>;
  readonly requests: Registry<FeatureRequest>;
}

/** The settings that loggers read, and those that only the hub needs. */
export interface HubSettings extends Settings, Pick<HubOptions, 'isolate'> {
  /** The user's options, without defaults or requests. */
  readonly options: HubOptions;
  readonly sinks: readonly SinkRegistration[];
}

type Isolate = HubOptions['isolate'];

const nest = (outer: Isolate, inner: Isolate): Isolate =>
  outer && inner ? (work) => outer(() => inner(work)) : (outer ?? inner);

/** Fills in the defaults, and prepares everything that each logging call would otherwise work out again. */
export function createSettings(options: HubOptions, added: Additions, levels: LevelSources, guard: Guard): HubSettings {
  const { console: printing = {}, fields } = options;
  const requests = added.requests.items;
  const requested: FeatureRequest = mergeOptions(requests);
  const { sites, stacks } = mergeOptions([...requests, options, ...requests.filter(({ isRequired }) => isRequired)]);
  const isolate = nest(requested.isolate, options.isolate);
  const serializers = [...(options.serializers ?? []), ...added.serializers.items];
  const recorder = (builtInRecorder ?? requested.createRecorder)?.({ ...options, serializers, isolate }, guard);
  const optionSinks = (options.sinks ?? []).map((sink) => ({ sink, minRank: Rank.trace }));
  const sinks = [...optionSinks, ...added.sinks.items];
  if (!builtInRecorder && sinks.length) warnOfLeanBuild('a sink');
  let rules: Rule[] | undefined;

  return {
    options,
    isolate,
    recorder,
    sinks,
    fields,
    levelOf(context) {
      // The rules are read on first use, so that loading the package touches no storage.
      rules ??= levels.read(options);
      return levelIn(rules, context);
    },
    recordRank: rankOf(requested.recordLevel ?? 'silent'),
    printRank: printRankOf(options),
    siteRank: rankOf(sites ?? output.defaultSites(printing)),
    stackRank: rankOf(stacks ?? 'silent'),
    decorators: [...(options.decorators ?? []), ...added.decorators.items],
    render: output.createRender(printing || {}, guard, recorder?.scrub),
  };
}
