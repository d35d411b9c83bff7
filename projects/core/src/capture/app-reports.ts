// An app's own error handler may log an error too. Ours then leave it out, so that it is one entry.
import { isObject, toText } from '../base/objects';
import type { Hub } from '../hub/hub';
import { writerOf } from '../hub/writer';
import type { Entry } from '../model/entry';
import { Rank } from '../model/level';

/** A longer message may have been cut in the entry. */
const COMPARED_LENGTH = 100;

function holdsText(copy: unknown, text: string, seen = new Set<object>()): boolean {
  if (!isObject(copy)) return toText(copy).includes(text);
  if (seen.has(copy)) return false;
  seen.add(copy);
  return Object.values(copy).some((part) => holdsText(part, text, seen));
}

/** Without running a getter. */
const holdsDirectly = (value: unknown, error: unknown): boolean =>
  isObject(value) && Object.values(Object.getOwnPropertyDescriptors(value)).some((each) => each.value === error);

/** Whether a call, with these live arguments, tells of `error` at a level that will be noticed. */
export function tellsOf(entry: Entry, args: readonly unknown[], error: unknown): boolean {
  if (Rank[entry.level] < Rank.warn) return false;
  try {
    if (args.some((arg) => arg === error || (isObject(error) && holdsDirectly(arg, error)))) return true;
    const text: unknown = isObject(error) ? (error as Error).message : error;
    return typeof text === 'string' && !!text && holdsText([entry.args, entry.fields], text.slice(0, COMPARED_LENGTH));
  } catch {
    return false;
  }
}

/** Starts to watch `hub`. The function that it returns stops, and says whether the app has logged `error`. */
export function watchForReport(hub: Hub, error: unknown): () => boolean {
  let isReported = false;
  const stop = writerOf(hub)?.watch((entry, args) => {
    isReported ||= tellsOf(entry, args, error);
  });
  return () => {
    stop?.();
    return isReported;
  };
}

/** On a hub, where the frameworks' entries and the core both find it. */
const APP_HANDLERS = /* @__PURE__ */ Symbol.for('trueline.appHandlers');

/** Says that the window's errors go on to a handler of the app's own. Returns its undo. */
export function expectAppHandler(hub: Hub): () => void {
  const add = (step: number): void => void Reflect.set(hub, APP_HANDLERS, (Reflect.get(hub, APP_HANDLERS) ?? 0) + step);
  add(1);
  return () => add(-1);
}

export const hasAppHandler = (hub: Hub): boolean => Reflect.get(hub, APP_HANDLERS) > 0;
