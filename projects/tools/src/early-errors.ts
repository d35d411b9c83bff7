import { at, formatMessage, type Entry, type Hub, type Logger } from 'trueline';
import { isObject, toText } from '#core/base/objects';
import { isBrowserNotice } from '#core/capture/errors/error-events';
import { Rank } from '#core/model/level';
import type { EarlyError } from './contract';

/** The history's warnings and errors. */
export const problemsIn = (hub: Hub): Entry[] => hub.history.entries().filter(({ level }) => Rank[level] >= Rank.warn);

/** The arguments to log for an early error, and the value among them that identifies it. */
function readEarlyError(early: EarlyError): { args: unknown[]; error: unknown } {
  if (Array.isArray(early)) return { args: early, error: early.find((arg) => arg instanceof Error) ?? early[0] };
  const event = early as ErrorEvent & PromiseRejectionEvent;
  const isRejection = event.type === 'unhandledrejection';
  const error: unknown = isRejection ? event.reason : (event.error ?? event.message);
  return { args: [isRejection ? 'Unhandled rejection' : 'Uncaught', error], error };
}

const isFailure = (early: EarlyError): boolean => !isBrowserNotice(early as ErrorEvent);

/** A logger prints its context before its text, and its entry has the text alone. */
const PRINTED_CONTEXT = /^[\d:. ]*(%c)?\[.*?](%c)? /;

/** Returns `''` for an object that has no message. */
function textOf(error: unknown): string {
  const message = isObject(error) ? ((error as Error).message ?? '') : error;
  return toText(message).replace(PRINTED_CONTEXT, '');
}

/**
 * Records the errors that happened while the chunk loaded, except those that the history has already. They are compared
 * by text, because the history holds only copies.
 */
export function recordEarlyErrors(hub: Hub, log: Logger, earlyErrors: readonly EarlyError[]): void {
  const messages = problemsIn(hub).map((entry) => formatMessage(entry));
  for (const { args, error } of earlyErrors.filter(isFailure).map(readEarlyError)) {
    const text = textOf(error);
    if (text && messages.some((message) => message.includes(text))) continue;
    // One error may be both thrown and printed.
    messages.push(text);
    log.error(...args, at(error));
  }
}
