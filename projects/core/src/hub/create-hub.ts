import { output } from '#output';
import { checkFunction, listOf } from '../base/checks';
import { noop } from '../base/noop';
import { createRegistry } from '../base/registry';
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
import { createRedactor, scrubOrigin } from '../values/redactor';
import type { Serializer } from '../values/serializers';
import { checkOptions } from './check-options';
import type { Hub } from './hub';
import { createHubGuard } from './hub-guard';
import { mergeOptions, type HubOptions } from './options';
import { createSettings } from './settings';
import { Sinks, type SinkRegistration } from './sinks';
import { createWriter, WRITER } from './writer';

/** Makes a hub that shares nothing with the default one: for a test, a server request or a micro-frontend. */
export function createHub(options: HubOptions = {}): Hub {
  // All that can be registered. Each change ends in `refresh`.
  const layers = createRegistry<HubOptions>(refresh);
  const addedDecorators = createRegistry<Decorator>(refresh);
  const addedSerializers = createRegistry<Serializer>(refresh);
  const addedSinks = createRegistry<SinkRegistration>(refresh);
  const mutes = createRegistry<(entry: Entry) => boolean>(refresh);

  let merged: HubOptions = {};
  let redactor = createRedactor();
  let undoLevels = noop;

  const guard = createHubGuard(() => merged);
  const levels = createLevelSources(() => merged);
  const levelChanges = createSubscribable(guard, noop);
  const store = createHistoryStore(guard);
  const sinks = new Sinks(guard);
  const host = {
    settings: currentSettings(),
    guard,
    groups: new Groups(),
    measures: new Measures(),
    parking: new Parking(),
    publish,
  } satisfies LoggerHost;

  function publish(entry: DraftEntry, bytes: number): boolean {
    entry.id = store.nextId();
    output.locate?.(entry);
    scrubOrigin(entry, redactor);
    if (mutes.items.some((matches) => guard(matches, () => matches(entry)))) {
      store.countMuted();
      return false;
    }
    store.add(entry, bytes);
    sinks.send(entry);
    return true;
  }

  function currentSettings(): Settings {
    const decorators = addedDecorators.items;
    const serializers = addedSerializers.items;
    return createSettings({ options: merged, decorators, serializers, levels, redactor, guard });
  }

  function refresh(): void {
    merged = mergeOptions(layers.items);
    redactor = createRedactor(merged.redact);
    host.settings = currentSettings();
    host.parking.wakeAll();
    store.resize(merged.history);
    levelChanges.notify();
    const optionSinks = (merged.sinks ?? []).map((sink) => ({ sink, minRank: Rank.trace }));
    sinks.replace([...optionSinks, ...addedSinks.items]);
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
      return addedDecorators.add(decorator);
    },
    addSink(sink, { level = 'trace' } = {}) {
      checkFunction(sink, 'sink');
      checkLevel(level, 'level');
      return addedSinks.add({ sink, minRank: rankOf(level) });
    },
    addSerializer(serializer) {
      checkFunction(serializer, 'serializer');
      return addedSerializers.add(serializer);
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
  return Object.defineProperty(hub, WRITER, { value: createWriter(host, mutes.add) });
}
