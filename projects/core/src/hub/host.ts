import { createGuard, warnOfFault, type Guard } from '../base/guard';
import type { HistoryStore } from '../history/history';
import type { LevelSources } from '../levels/level-sources';
import type { LoggerHost } from '../logger/host';
import type { Entry } from '../model/entry';
import type { HubOptions } from './options';
import { createSettings, type Additions, type HubSettings } from './settings';
import type { SinkManager, SinkRegistration } from './sinks';

/** What a hub shares with its child hubs: everything but the options. */
export interface SharedState extends Pick<LoggerHost, 'groups' | 'measures' | 'parking' | 'watchers'> {
  readonly added: Additions;
  readonly levels: LevelSources;
  readonly store: HistoryStore;
  readonly sinkManager?: SinkManager;
  /** The hub of a server's request also writes to the sinks of this one. */
  readonly base?: Host;
  /** Rises with each change to an option or an addition. */
  version: number;
}

/** Serves the loggers that share one set of options: those of a hub, or of one of its children. */
export interface Host extends LoggerHost {
  readonly settings: HubSettings;
  isMuted(entry: Entry): boolean;
  /** The sinks that get its entries now. */
  sinks(): readonly SinkRegistration[];
}

export function createHost(shared: SharedState, readOptions: () => HubOptions): Host {
  const { added, levels, store, sinkManager, base } = shared;
  let settings: HubSettings;
  let version: number | undefined;

  const plainGuard = createGuard((error) => {
    const { onError } = host.settings.options;
    const warnInstead = (): void => warnOfFault(error);
    if (onError) guard(onError, () => onError(error), warnInstead);
    else warnInstead();
  });
  const guard: Guard = (hook, work, recover) => {
    const { isolate } = host.settings;
    return plainGuard(hook, isolate ? () => isolate(work) : work, recover);
  };

  // The host inherits this getter. V8 is slow to read an object literal that has one, and every call reads the host.
  const prototype: Pick<Host, 'settings'> = {
    // Each host checks for changes itself, so a hub needs no list of its children.
    get settings() {
      if (version !== shared.version) {
        settings = createSettings(readOptions(), added, levels, guard);
        version = shared.version;
      }
      return settings;
    },
  };

  const members: Omit<Host, 'settings'> = {
    ...shared,
    guard,
    isMuted: (entry) => added.mutes.items.some((matches) => guard(matches, () => matches(entry))),
    sinks() {
      const own = host.settings.sinks;
      if (!base) return own;
      return [...base.sinks().filter(({ sink }) => !own.some((each) => each.sink === sink)), ...own];
    },
    publish(entry, bytes, { skipsHistory, skipsOutputs }) {
      entry.id = store.nextId();
      host.settings.recorder?.locate(entry);
      if (host.isMuted(entry)) {
        store.countMuted();
        return false;
      }
      if (!skipsHistory) store.add(entry, bytes);
      if (!skipsOutputs) sinkManager?.sendToSinks(entry, host.sinks(), guard);
      return true;
    },
  };
  const host: Host = Object.setPrototypeOf(members, prototype);
  return host;
}
