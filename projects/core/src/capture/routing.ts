// The debug tools run captures of their own beside the app's. Each side's entries are routed, so that the sinks get
// only the app's, and the history gets no row twice.
import type { Hub } from '../hub/hub';
import { route } from '../logger/marker';
import type { Routing } from '../model/call';
import { ENTRY_LEVELS } from '../model/level';
import type { Logger } from '../model/logger';

/** True on a hub while the debug tools record its requests. */
export const TOOLS_RECORD_REQUESTS = /* @__PURE__ */ Symbol.for('trueline.toolsRecordRequests.1');

export const toolsRecordRequests = (hub: Hub): boolean => !!Reflect.get(hub, TOOLS_RECORD_REQUESTS);

/** Returns a logger whose messages have this routing. It adds a stack frame, so each call needs an `at`. */
export function withRouting(log: Logger, routing: Routing): Logger {
  const methods = ENTRY_LEVELS.map((level) => [level, (...args: unknown[]) => log[level](...args, route(routing))]);
  return { ...log, ...Object.fromEntries(methods), with: (fields) => withRouting(log.with(fields), routing) };
}
