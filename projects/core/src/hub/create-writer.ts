import { warnOfLeanBuild } from '../base/warn-once';
import { recordCall } from '../logger/emit';
import { rootScope, type Settings } from '../logger/host';
import { makeLightLogger } from '../logger/light-logger';
import { makeLogger } from '../logger/make-logger';
import { recordsSite, recordsStack } from '../logger/recorder';
import type { Call } from '../model/call';
import type { DraftEntry, Entry } from '../model/entry';
import { Rank } from '../model/level';
import type { Logger } from '../model/logger';
import { METHODS, rankOfMethod } from '../model/methods';
import type { Host } from './host';
import type { ConsoleOutcome, HubWriter } from './writer';

/** The members that only the hub itself can provide. */
type HubParts = Pick<HubWriter, 'mute' | 'createChild' | 'branch'>;

export function createWriter(host: Host, parts: HubParts): HubWriter {
  const isOn = (context: string, rank: number): boolean => rank >= Rank[host.settings.levelOf(context)];

  function addConsoleCall(context: string, call: Call): ConsoleOutcome {
    const { role } = METHODS[call.method];
    // `console.trace` always prints, so it counts as `debug` here.
    const rank = Math.max(rankOfMethod(call.method), Rank.debug);
    const isBelowLevel = role !== 'groupEnd' && !isOn(context, rank);
    if (role === 'groupEnd' && host.groups.isEmpty) return { kind: 'unknown' };
    if (isBelowLevel && rank < host.settings.recordRank) {
      if (role === 'groupStart') host.groups.startUnrecorded(true);
      return { kind: 'levelOff' };
    }
    const origin = isBelowLevel ? { ...call.origin, skipsOutputs: true } : call.origin;
    const message = recordCall({ ...rootScope(host), context }, { ...call, origin }, true);
    if (isBelowLevel) return { kind: 'levelOff' };
    return message ? { kind: 'recorded', render: () => host.settings.render(message) } : { kind: 'muted' };
  }

  function draft(call: (log: Logger) => void): Entry | undefined {
    let made: DraftEntry | undefined;
    function keep(entry: DraftEntry): boolean {
      settings.recorder?.locate(entry);
      made = entry;
      return false;
    }
    const settings: Settings = { ...host.settings, levelOf: () => 'trace', decorators: [], fields: undefined };
    call(makeLogger(rootScope({ ...host, settings, publish: keep })));
    return made;
  }

  return {
    draft,
    isMuted: host.isMuted,
    quietLogger: (context) => makeLogger({ ...rootScope(host), isQuiet: true }, context),
    lightLogger: (decorators) => makeLightLogger({ ...rootScope(host), decorators }),
    needsStack: (method) => recordsSite(host.settings, method) || recordsStack(host.settings, method),
    addConsoleCall,
    addEntry(read, bytes) {
      const entry = host.guard(read, read);
      if (!entry || !host.settings.recorder) return;
      const skipsOutputs = !isOn(entry.context, Rank[entry.level]);
      if (!skipsOutputs || Rank[entry.level] >= host.settings.recordRank) host.publish(entry, bytes, { skipsOutputs });
    },
    checkRecorder(feature) {
      if (!host.settings.recorder) warnOfLeanBuild(feature);
    },
    watch(watcher) {
      host.watchers.add(watcher);
      return () => void host.watchers.delete(watcher);
    },
    ...parts,
  };
}
