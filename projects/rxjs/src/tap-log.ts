import { tap, type MonoTypeOperatorFunction } from 'rxjs';
import { at, type Level, type Logger } from 'trueline';
import { escapeFormat } from '#core/model/specifiers';
import { callerFrames, callerSite } from '#core/sites/stack';

/**
 * An operator that logs a stream's subscribe, next, complete and unsubscribe at `level`, which defaults to `debug`. An
 * error is logged at `error`. Each entry's site is the line of `tapLog` in the pipe.
 *
 * @example
 * ```ts
 * import { interval } from 'rxjs';
 * import { createLogger } from 'trueline';
 * import { tapLog } from 'trueline/rxjs';
 *
 * const ticks = interval(1000).pipe(tapLog(createLogger('Poller'), 'tick'));
 * ```
 */
export function tapLog<T>(log: Logger, label: string, level: Level = 'debug'): MonoTypeOperatorFunction<T> {
  const site = at(callerSite(callerFrames(Error(), 1)));
  const write = (method: Level, event: string, ...values: unknown[]): void =>
    log[method](`${values.length ? escapeFormat(label) : label}: ${event}`, ...values, site);
  return tap({
    subscribe: () => write(level, 'subscribe'),
    next: (value) => write(level, 'next', value),
    error: (error) => write('error', 'error', error),
    complete: () => write(level, 'complete'),
    unsubscribe: () => write(level, 'unsubscribe'),
  });
}
