import type { Entry, Hub, Logger } from 'trueline';
import { writerOf } from '#core/hub/writer';

/** The global key of the default hub. Importing the hub instead would pull the whole core into a lazy chunk. */
export const DEFAULT_HUB = Symbol.for('trueline.hub.1');

/**
 * Returns the redacted entry that a call would make, without recording or printing it. If the hub belongs to an
 * incompatible release, the default hub makes the entry.
 */
export const draftEntry = (hub: Hub, call: (log: Logger) => void): Entry | undefined =>
  (writerOf(hub) ?? writerOf(Reflect.get(globalThis, DEFAULT_HUB) ?? hub))?.draft(call);

/** Returns `''` if the hub cannot redact, as in a lean build with the debug tools off. */
export const redactText = (hub: Hub, text: string): string =>
  `${draftEntry(hub, (log) => log.info(text))?.args[0] ?? ''}`;
