import { toText } from '../base/objects';

/** The label of a counter or timer. */
export const labelIn = ([label = 'default']: readonly unknown[]): string => toText(label);

/** Adds the context to a call's label, so that each context has its own counters and timers. */
export function withContextInLabel(args: readonly unknown[], context: string): [label: string, ...rest: unknown[]] {
  return [context ? `[${context}] ${labelIn(args)}` : labelIn(args), ...args.slice(1)];
}

/** A hub's counters and timers, by label. */
export interface Measures {
  readonly counts: Map<string, number>;
  readonly startTimes: Map<string, number>;
}
