import type { Entry, Hub, Logger } from 'trueline';
import { writerOf } from '#core/hub/writer';

/** Where the core keeps the default hub. Importing that would bring all of the core into a lazy chunk. */
export const DEFAULT_HUB = Symbol.for('trueline.hub.1');

/** The entry that a call would make on a hub, redacted by its rules. It goes nowhere. For a hub of another release, the default one makes it. */
export const draftOn = (hub: Hub, call: (log: Logger) => void): Entry | undefined =>
  (writerOf(hub) ?? writerOf(Reflect.get(globalThis, DEFAULT_HUB) ?? hub))?.draft(call);

export const pageUrlFor = (hub: Hub): string => `${draftOn(hub, (log) => log.info(location.href))?.args[0] ?? ''}`;
