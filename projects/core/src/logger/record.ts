import { output } from '#output';
import type { Call } from '../model/call';
import type { DraftEntry, Entry } from '../model/entry';
import type { MethodName } from '../model/logger';
import { METHODS, rankOfMethod } from '../model/methods';
import { callerFrames, callerSite } from '../sites/stack';
import type { LoggerScope, Settings } from './host';

/** The estimated memory of one stack frame. A site counts all frames, since it keeps the stack's text alive. */
const FRAME_BYTES = 80;

const NO_FRAMES: readonly string[] = [];

/** Whether an entry of this method gets its caller's stack. */
export const recordsStack = (settings: Settings, method: MethodName): boolean =>
  METHODS[method].showsStack || rankOfMethod(method) >= settings.stackRank;

/** Whether an entry of this method gets its caller's site. */
export const recordsSite = (settings: Settings, method: MethodName): boolean =>
  rankOfMethod(method) >= settings.siteRank;

/**
 * Makes a call's entry and publishes it. Returns it, unless it is muted. The `reading` of a counter or timer is
 * appended after redaction, which would otherwise mistake `api-key: 3` for a header.
 */
export function record(
  { host, context, fields }: LoggerScope,
  { method, args, origin }: Call,
  reading?: string,
): Entry | undefined {
  const { settings } = host;
  const { depth } = host.groups;
  const copy = settings.snapshot(args, settings.fields ? [settings.fields, ...fields] : fields);
  if (reading) copy.args[0] = `${copy.args[0]}${reading}`;
  const entry: DraftEntry = {
    id: 0,
    time: output.now(),
    level: METHODS[method].level,
    method,
    context,
    args: copy.args,
    fields: copy.fields,
  };

  const keepsStack = recordsStack(settings, method);
  const readsStack = origin.error && (keepsStack || recordsSite(settings, method));
  const frames = readsStack ? callerFrames(origin.error as Error) : NO_FRAMES;
  const site = origin.site ?? callerSite(frames);
  if (site) entry.site = site;
  if (site && origin.callers) entry.callers = origin.callers;
  if (keepsStack) entry.stack = frames.join('\n');
  if (depth) entry.depth = depth;

  const isPublished = host.publish(entry, copy.bytes + FRAME_BYTES * (frames.length + (entry.callers?.length ?? 0)));
  if (!isPublished) return undefined;
  for (const watcher of host.watchers) watcher(entry, args);
  return entry;
}
