import { output } from '#output';
import type { Call } from '../model/call';
import type { DraftEntry, Entry } from '../model/entry';
import { METHODS } from '../model/methods';
import type { LoggerScope } from './host';

/** Makes a call's entry and publishes it. Returns it, unless it is muted. Without a recorder, the entry has no values. */
export function record(scope: LoggerScope, call: Call, reading?: string): Entry | undefined {
  const { host, context } = scope;
  const { method, args, origin } = call;
  const { recorder } = host.settings;
  const { level } = METHODS[method];
  const entry: DraftEntry = { id: 0, time: output.now(), level, method, context, args: [], fields: {} };

  if (recorder) {
    const { depth } = host.groups;
    const bytes = recorder.fillEntry(entry, scope, call, reading);
    if (depth) entry.depth = depth;
    if (!host.publish(entry, bytes, origin)) return undefined;
  }
  if (!origin.skipsOutputs) for (const watcher of host.watchers) watcher(entry, args);
  return entry;
}
