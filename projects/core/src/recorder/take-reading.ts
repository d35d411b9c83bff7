// Mirrors the console's counters and timers, for the history.
import { withContextInLabel } from '../logger/measures';
import type { LoggerScope } from '../logger/host';
import type { Call } from '../model/call';

/** Counts or times a call. Returns the reading, if the console prints one for it. */
export function takeReading({ host, context }: LoggerScope, { method, args }: Call): number | string | undefined {
  const { counts, startTimes } = host.measures;
  const [key] = withContextInLabel(args, context);
  if (method === 'countReset') return void counts.delete(key);
  if (method === 'count') {
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count;
  }

  const start = startTimes.get(key);
  if (method === 'time') {
    if (start !== undefined) return 'already started';
    startTimes.set(key, performance.now());
    return undefined;
  }
  if (start === undefined) return 'not started';
  if (method === 'timeEnd') startTimes.delete(key);
  const elapsed = Number((performance.now() - start).toFixed(3));
  return `${elapsed} ms`;
}
