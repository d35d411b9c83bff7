import { output } from '#output';
import { checkFunction, listOf } from '../base/checks';
import { noop } from '../base/noop';
import { createRegistry, type Registry } from '../base/registry';
import { createSubscribable } from '../base/subscribable';
import { createHistoryStore } from '../history/history';
import { createLevelSources } from '../levels/level-sources';
import { checkSpec } from '../levels/spec';
import { Groups } from '../logger/groups';
import { rootScope, type LoggerHost, type Settings } from '../logger/host';
import { makeLogger } from '../logger/make-logger';
import { Measures } from '../logger/measures';
import { Parking } from '../logger/parking';
import type { DraftEntry, Entry } from '../model/entry';
import { checkLevel, Rank, rankOf } from '../model/level';
import type { Decorator } from '../model/logger';
import { createRedactor } from '../redaction/redactor';
import { scrubOrigin } from '../redaction/scrub-origin';
import { LIBRARIES } from '../values/libraries/list';
import type { Serializer } from '../values/serializers';
import { checkOptions } from './check-options';
import { createWriter } from './create-writer';
import type { Hub } from './hub';
import { createHubGuard } from './hub-guard';
import { mergeOptions, type HubOptions } from './options';
import { createSettings } from './settings';
import { Sinks, type SinkRegistration } from './sinks';
import { WRITER } from './writer';

/** What was added to a hub beside its options. */
interface Additions {
  readonly decorators: Registry<Decorator>;
  readonly serializers: Registry<Serializer>;
  readonly sinks: Registry<SinkRegistration>;
  readonly mutes: Registry<(entry: Entry) => boolean>;
}

/** Makes a hub that shares nothing with the default one: for a test, a server request or a micro-frontend. */
export const createHub = (options: HubOptions = {}): Hub => buildHub(options);

/** `inherited` is given for a branch of another hub. */
function buildHub(options: HubOptions, inherited?: Additions): Hub {
  // All that can be registered. Each change ends in `refresh`.
  const layers = createRegistry<HubOptions>(refresh);
  const added: Additions = {
    decorators: createRegistry(refresh, inherited?.decorators),
    serializers: createRegistry(refresh, inherited?.serializers),
    sinks: createRegistry(refresh),
    mutes: createRegistry(refresh, inherited?.mutes),
  };

  let merged: HubOptions = {};
  let redactor = createRedactor();
  let undoLevels = noop;

  const guard = createHubGuard(() => merged);
  const levels = createLevelSources(() => merged);
  const levelChanges = createSubscribable(guard);
  const store = createHistoryStore(guard);
  const sinks = new Sinks(guard, inherited?.sinks);
  const host = {
    settings: currentSettings(),
    guard,
    groups: new Groups(),
    measures: new Measures(),
    parking: new Parking(),
    watchers: new Set(),
    publish,
  } satisfies LoggerHost;

  function locate(entry: DraftEntry): void {
    output.locate?.(entry);
    scrubOrigin(entry, redactor);
  }

  function isMuted(entry: Entry): boolean {
    return added.mutes.items.some((matches) => guard(matches, () => matches(entry)));
  }

  function publish(entry: DraftEntry, bytes: number): boolean {
    entry.id = store.nextId();
    locate(entry);
    if (isMuted(entry)) {
      store.countMuted();
      return false;
    }
    store.add(entry, bytes);
    sinks.send(entry);
    return true;
  }

  function currentSettings(): Settings {
    const decorators = added.decorators.items;
    const serializers = added.serializers.items;
    return createSettings({ options: merged, decorators, serializers, levels, redactor, guard });
  }

  function refresh(): void {
    merged = mergeOptions(layers.items);
    redactor = createRedactor(merged.redact, LIBRARIES);
    host.settings = currentSettings();
    host.parking.wakeAll();
    store.resize(merged.history);
    levelChanges.notify();
    const optionSinks = (merged.sinks ?? []).map((sink) => ({ sink, minRank: Rank.trace }));
    sinks.replace([...optionSinks, ...added.sinks.items]);
  }

  function configure(layer: HubOptions): () => void {
    checkOptions(layer, 'options');
    return layers.add({ ...layer });
  }

  const hub: Hub = {
    logger(context, fields, decorators = []) {
      listOf(checkFunction)(decorators, 'decorators');
      return makeLogger({ ...rootScope(host), decorators: [...decorators] }, context, fields);
    },
    configure,
    setLevels(spec, { save } = {}) {
      checkSpec(spec, 'level');
      if (save) {
        levels.save(spec);
        refresh();
      } else {
        undoLevels();
        undoLevels = configure({ level: spec });
      }
    },
    decorate(decorator) {
      checkFunction(decorator, 'decorator');
      return added.decorators.add(decorator);
    },
    addSink(sink, { level = 'trace' } = {}) {
      checkFunction(sink, 'sink');
      checkLevel(level, 'level');
      return added.sinks.add({ sink, minRank: rankOf(level) });
    },
    addSerializer(serializer) {
      checkFunction(serializer, 'serializer');
      return added.serializers.add(serializer);
    },
    flush: () => sinks.flush(),
    history: store.history,
    levels: {
      get: (context = '') => host.settings.levelOf(context),
      saved: levels.saved,
      subscribe: levelChanges.subscribe,
    },
    get options() {
      return merged;
    },
  };

  configure(options);
  const writer = createWriter(host, { locate, isMuted, mute: added.mutes.add, branch: () => buildHub(merged, added) });
  return Object.defineProperty(hub, WRITER, { value: writer });
}
