import { checkFunction, listOf } from '../base/checks';
import type { Guard } from '../base/guard';
import { noop } from '../base/noop';
import { createRegistry } from '../base/registry';
import { createSubscribable } from '../base/subscribable';
import { createHistoryStore } from '../history/history';
import { LevelSources } from '../levels/level-sources';
import { checkSpec } from '../levels/spec';
import { Groups } from '../logger/groups';
import { rootScope } from '../logger/host';
import { makeLogger } from '../logger/make-logger';
import { Parking } from '../logger/parking';
import { checkLevel, rankOf } from '../model/level';
import { checkOptions, warnOfDroppedRules } from './check-options';
import { createWriter } from './create-writer';
import { REQUEST } from './feature-request';
import { createHost, type Host, type SharedState } from './host';
import type { Hub } from './hub';
import { OptionLayers } from './option-layers';
import { mergeOptions, type HubOptions } from './options';
import type { Additions } from './settings';
import { SinkManager, sinksOf } from './sinks';
import { WRITER, type ChildHub } from './writer';

/**
 * Creates a hub that shares nothing with the default one. Use it for a server request or a micro-frontend.
 *
 * @example
 * ```ts
 * import { createHub } from 'trueline';
 *
 * const widgetHub = createHub({ level: 'warn' });
 * widgetHub.logger('Widget').warn('no data');
 * ```
 */
export const createHub = (options: HubOptions = {}): Hub => buildHub(options);

/** `base` and `inherited` are given for the hub of a server's request, which starts from another hub. */
function buildHub(options: HubOptions, base?: Host, inherited?: Additions): Hub {
  const guard: Guard = (hook, work, recover) => host.guard(hook, work, recover);
  const added: Additions = {
    decorators: createRegistry(onChange, inherited?.decorators),
    serializers: createRegistry(onChange, inherited?.serializers),
    sinks: createRegistry(onChange),
    mutes: createRegistry(onChange, inherited?.mutes),
    requests: createRegistry(onChange, inherited?.requests),
  };
  const levels = new LevelSources();
  const levelChanges = createSubscribable(guard);
  const store = createHistoryStore(guard, () => writer.checkRecorder?.('the history'));
  const sinkManager = typeof TRUELINE_HISTORY === 'undefined' || TRUELINE_HISTORY ? new SinkManager() : undefined;
  const shared: SharedState = {
    added,
    levels,
    store,
    sinkManager,
    base,
    version: 0,
    groups: new Groups(),
    measures: { counts: new Map(), startTimes: new Map() },
    parking: new Parking(),
    watchers: new Set(),
  };
  const { host, controls } = withOwnOptions();
  let undoLevels = noop;

  function onChange(): void {
    shared.version++;
    shared.parking.wakeAll();
    store.resize(hub.options.history);
    levelChanges.notify();
    sinkManager?.hold(added, sinksOf(added.sinks.items), guard);
  }

  /** Makes the part of a hub that has options of its own. A child's options go over those of its `parent`. */
  function withOwnOptions(parent?: Host): { host: Host; controls: ChildHub } {
    const host = createHost(shared, () => mergeOptions([parent?.settings.options ?? {}, ...layers.all]));
    const layers = new OptionLayers(() => {
      onChange();
      const optionSinks = layers.all.flatMap(({ sinks = [] }) => sinks);
      sinkManager?.hold(layers, optionSinks, host.guard);
    });

    const controls: ChildHub = {
      logger(context, fields, decorators = []) {
        listOf(checkFunction)(decorators, 'decorators');
        return makeLogger({ ...rootScope(host), decorators: [...decorators] }, context, fields);
      },
      configure(given) {
        checkOptions(given, 'options');
        if (typeof TRUELINE_HISTORY === 'undefined' || TRUELINE_HISTORY) {
          const { redact, sinks = [] } = host.settings.options;
          warnOfDroppedRules(redact, given.redact);
          // A replaced sink stays open for the undo, but must not sit on its entries until then.
          const replaced = sinks.filter((sink) => given.sinks?.includes(sink) === false);
          void sinkManager?.flush(replaced, host.guard);
        }
        return layers.add(given);
      },
      levels: {
        get: (context = '') => host.settings.levelOf(context),
        saved: () => levels.saved(host.settings.options),
        subscribe: levelChanges.subscribe,
      },
      createChild: () => withOwnOptions(host).controls,
      readOptions: () => host.settings.options,
    };
    return { host, controls };
  }

  const { createChild, readOptions, ...publicControls } = controls;
  const hub: Hub = {
    get options() {
      return readOptions();
    },
    ...publicControls,
    setLevels(spec, { save } = {}) {
      checkSpec(spec, 'level');
      if (save) {
        levels.save(spec, hub.options);
        onChange();
      } else {
        undoLevels();
        undoLevels = controls.configure({ level: spec });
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
    flush: async () => sinkManager?.flush([...sinksOf(host.sinks()), ...sinkManager.openSinks], guard) ?? false,
    history: store.history,
  };

  hub.configure(options);
  const writer = createWriter(host, {
    mute: added.mutes.add,
    createChild,
    // The request's hub borrows this hub's sinks. As its own, it would close them.
    branch: () => buildHub({ ...hub.options, sinks: undefined }, host, added),
  });
  return Object.defineProperties(hub, { [WRITER]: { value: writer }, [REQUEST]: { value: added.requests.add } });
}
