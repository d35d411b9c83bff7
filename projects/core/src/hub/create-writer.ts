import { recordCall } from '../logger/emit';
import { rootScope, type LoggerHost } from '../logger/host';
import { makeLogger } from '../logger/make-logger';
import { recordsSite, recordsStack } from '../logger/record';
import type { Call } from '../model/call';
import { Rank } from '../model/level';
import { METHODS, rankOfMethod } from '../model/methods';
import type { ConsoleOutcome, HubWriter } from './writer';

export function createWriter(host: LoggerHost, parts: Pick<HubWriter, 'mute' | 'branch'>): HubWriter {
  const isOn = (context: string, rank: number): boolean => rank >= Rank[host.settings.levelOf(context)];

  function addConsoleCall(context: string, call: Call): ConsoleOutcome {
    const { role } = METHODS[call.method];
    // `console.trace` always prints, so it counts as `debug` here.
    const rank = Math.max(rankOfMethod(call.method), Rank.debug);
    if (role === 'groupEnd') {
      if (host.groups.isEmpty) return { kind: 'unknown' };
    } else if (!isOn(context, rank)) {
      if (role === 'groupStart') host.groups.startUnrecorded(true);
      return { kind: 'levelOff' };
    }
    const message = recordCall({ ...rootScope(host), context }, call, true);
    return message ? { kind: 'recorded', render: () => host.settings.render(message) } : { kind: 'muted' };
  }

  return {
    quietLogger: (context) => makeLogger({ ...rootScope(host), isQuiet: true }, context),
    needsStack: (method) => recordsSite(host.settings, method) || recordsStack(host.settings, method),
    addConsoleCall,
    addEntry(read, bytes) {
      const entry = host.guard(read, read);
      if (entry && isOn(entry.context, Rank[entry.level])) host.publish(entry, bytes);
    },
    watch(watcher) {
      host.watchers.add(watcher);
      return () => void host.watchers.delete(watcher);
    },
    ...parts,
  };
}
