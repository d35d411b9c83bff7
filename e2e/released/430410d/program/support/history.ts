import { createHub, formatMessage, type Entry, type Hub, type HubOptions } from 'trueline';
import { ok } from './expect';

export const quietHub = (options: HubOptions = {}): Hub => createHub({ console: false, ...options });

export const messages = (hub: Hub): string[] => hub.history.entries().map((entry) => formatMessage(entry));

export const levels = (hub: Hub): string[] => hub.history.entries().map((entry) => entry.level);

export function last(hub: Hub): Entry {
  const entry = hub.history.entries().at(-1);
  ok(entry, 'something was logged');
  return entry;
}

/** The one entry whose message has this text. */
export function only(hub: Hub, text: string): Entry {
  const [entry, ...others] = hub.history.entries().filter((each) => formatMessage(each).includes(text));
  ok(entry && !others.length, `"${text}" is logged once in ${JSON.stringify(messages(hub))}`);
  return entry;
}

/** The entry that one call makes on a hub with these options. */
export function record(options: HubOptions, ...args: unknown[]): Entry {
  const hub = quietHub(options);
  hub.logger().info(...args);
  return last(hub);
}

/** The number of the line after the caller's, read without the package's help. */
export function nextLine(): number {
  const callerFrame = Error().stack?.split('\n')[2] ?? '';
  return Number(/:(\d+):\d+\)?$/.exec(callerFrame)?.[1]) + 1;
}
