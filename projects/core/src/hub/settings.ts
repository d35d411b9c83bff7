import { output } from '#output';
import type { Guard } from '../base/guard';
import type { LevelSources } from '../levels/level-sources';
import { levelIn, type Rule } from '../levels/spec';
import type { Settings } from '../logger/host';
import { rankOf } from '../model/level';
import type { Decorator } from '../model/logger';
import type { Redactor } from '../redaction/redactor';
import { createReplacer, type Serializer } from '../values/serializers';
import { createSnapshot } from '../values/snapshot';
import { printRankOf, type HubOptions } from './options';

/** What a hub's settings are made from. */
export interface SettingsSources {
  readonly options: HubOptions;
  /** Those of `hub.decorate`. */
  readonly decorators: readonly Decorator[];
  /** Those of `hub.addSerializer`. */
  readonly serializers: readonly Serializer[];
  readonly levels: LevelSources;
  readonly redactor: Redactor;
  readonly guard: Guard;
}

/** Fills in the defaults, and prepares all that a call would otherwise work out again. */
export function createSettings({
  options,
  decorators,
  serializers,
  levels,
  redactor,
  guard,
}: SettingsSources): Settings {
  const { console: printing = {}, limits, getters, toJSON, isolate } = options;
  const replace = createReplacer([...(options.serializers ?? []), ...serializers], toJSON, guard);
  let rules: Rule[] | undefined;

  return {
    levelOf(context) {
      // On first use, so that loading the package touches no storage.
      rules ??= levels.read();
      return levelIn(rules, context);
    },
    printRank: printRankOf(options),
    siteRank: rankOf(options.sites ?? output.defaultSites(printing)),
    stackRank: rankOf(options.stacks ?? 'silent'),
    fields: options.fields,
    decorators: [...(options.decorators ?? []), ...decorators],
    snapshot: createSnapshot({ limits, getters, toJSON, isolate, redactor, replace, guard }),
    render: output.createRender(printing || {}, guard, redactor.scrub),
  };
}
