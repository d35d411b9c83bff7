// How the page loads of all tabs share one budget, so that a busy one cannot push out another's error.
import type { Level } from 'trueline';
import { withoutNumbers } from '#core/capture/steps/kept-entries';
import { isStep } from '#core/capture/steps/step';

/** Storage counts two bytes for each character. The extra character is the line break. */
const bytesOfLine = (line: string): number => 2 * (line.length + 1);

export const bytesOf = (lines: readonly string[]): number => lines.reduce((sum, line) => sum + bytesOfLine(line), 0);

/** Saved lines always start with these keys, so they can be read without parsing the JSON. */
const LINE_START = /^\{"time":"([^"]*)","level":"(\w+)"(?:,"context":"(\w*)")?/;

export const isErrorLine = (line: string): boolean => /^(error|fatal)$/.test(LINE_START.exec(line)?.[2] ?? '');

function isStepLine(line: string): boolean {
  const [, , level, context = ''] = LINE_START.exec(line) ?? [];
  return isStep({ level: level as Level, context });
}

export const timeOfLine = (line = ''): number => Date.parse(LINE_START.exec(line)?.[1] ?? '') || 0;

/** Splits a budget with the weights 1, 1/2, 1/3 and so on. What one size does not need goes to the others. */
export function splitBudget(sizes: readonly number[], budget: number): number[] {
  const claims = sizes.map((size, at) => ({ at, size, weight: 1 / (at + 1) }));
  const shares: number[] = [];
  let room = budget;
  let weights = claims.reduce((sum, { weight }) => sum + weight, 0);
  for (const { at, size, weight } of claims.sort((a, b) => a.size / a.weight - b.size / b.weight)) {
    const share = Math.min(size, Math.round(room * Math.min(1, weight / weights)));
    shares[at] = share;
    room -= share;
    weights -= weight;
  }
  return shares;
}

/** How many lines before the last error are kept, to show what led to it. */
const LEAD_UP = 10;

/** How many different errors go before those lines. */
const FIRST_ERRORS = 5;

/** Of the lines at these indexes, returns the first of each message. */
function withoutRepeats(lines: readonly string[], indexes: readonly number[]): number[] {
  const seen = new Set<string>();
  return indexes.filter((at) => {
    const key = withoutNumbers(lines[at] as string);
    return !seen.has(key) && seen.add(key);
  });
}

/**
 * The lines that matter most, within `room` bytes: the last error, the last steps, other errors, what led to
 * the last one, then the newest.
 */
export function trimLines(lines: readonly string[], room: number): string[] {
  if (bytesOf(lines) <= room) return [...lines];
  const newestFirst = [...lines.keys()].reverse();
  const errors = newestFirst.filter((at) => isErrorLine(lines[at] as string));
  const steps = newestFirst.filter((at) => isStepLine(lines[at] as string));
  const [lastError = -1] = errors;
  const kept = new Set<number>();
  let used = 0;

  function keep(candidates: readonly number[], limit: number): void {
    for (const at of candidates) {
      if (kept.has(at)) continue;
      const bytes = bytesOfLine(lines[at] as string);
      // Skip a very long line, which would crowd out all the others.
      if (bytes > room / 2 && at !== lastError) continue;
      if (used + bytes > limit) return;
      used += bytes;
      kept.add(at);
    }
  }

  keep(errors.slice(0, 1), room);
  keep(steps, used + (room - used) / 3);
  const leadUp = newestFirst.filter((at) => at < lastError).slice(0, LEAD_UP);
  const different = withoutRepeats(lines, errors);
  keep([...different.slice(0, FIRST_ERRORS), ...leadUp, ...different, ...errors], used + (room - used) / 2);
  keep(newestFirst, room);
  return lines.filter((_, at) => kept.has(at));
}
