import { toText } from '../base/objects';
import type { Call } from '../model/call';
import type { MethodName } from '../model/logger';
import { METHODS } from '../model/methods';

/** The label of a counter or timer. */
export const labelIn = ([label = 'default']: readonly unknown[]): string => toText(label);

/** Adds the context to a call's label, so that each context has its own counters and timers. */
export function withContextInLabel(args: readonly unknown[], context: string): [label: string, ...rest: unknown[]] {
  return [context ? `[${context}] ${labelIn(args)}` : labelIn(args), ...args.slice(1)];
}

/** Mirrors the console's counters and timers, for the history. */
export class Measures {
  readonly #counts = new Map<string, number>();
  readonly #startTimes = new Map<string, number>();

  /** Counts or times a call. Returns the reading, if the console prints one for it. */
  take({ method, args }: Call, context: string): number | string | undefined {
    const [key] = withContextInLabel(args, context);
    return METHODS[method].role === 'counter' ? this.#count(method, key) : this.#time(method, key);
  }

  #count(method: MethodName, key: string): number | undefined {
    if (method === 'countReset') {
      this.#counts.delete(key);
      return undefined;
    }
    const count = (this.#counts.get(key) ?? 0) + 1;
    this.#counts.set(key, count);
    return count;
  }

  #time(method: MethodName, key: string): string | undefined {
    const start = this.#startTimes.get(key);
    if (method === 'time') {
      if (start !== undefined) return 'already started';
      this.#startTimes.set(key, performance.now());
      return undefined;
    }
    if (start === undefined) return 'not started';
    if (method === 'timeEnd') this.#startTimes.delete(key);
    const elapsed = Number((performance.now() - start).toFixed(3));
    return `${elapsed} ms`;
  }
}
