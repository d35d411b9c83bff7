// How the page loads of all tabs share one budget, so that a busy one cannot push out another's error.

/** Storage counts two bytes a character. Each line has its break. */
const bytesOfLine = (line: string): number => 2 * (line.length + 1);

export const bytesOf = (lines: readonly string[]): number => lines.reduce((sum, line) => sum + bytesOfLine(line), 0);

/** Our own lines start with these two keys, so they need no parsing. */
const LINE_START = /^\{"time":"([^"]*)","level":"(\w+)"/;

export const isErrorLine = (line: string): boolean => /^(error|fatal)$/.test(LINE_START.exec(line)?.[2] ?? '');

export const timeOfLine = (line = ''): number => Date.parse(LINE_START.exec(line)?.[1] ?? '') || 0;

/** Splits a budget. The first may have twice as much as the second, and so on; what one leaves goes to the others. */
export function shareOut(sizes: readonly number[], budget: number): number[] {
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

/** So many lines before the last error tell how it came about. */
const LEAD_UP = 10;

/** The lines that matter most, within `room` bytes: the last error, what led to it, other errors, then the newest. */
export function trimLines(lines: readonly string[], room: number): string[] {
  if (bytesOf(lines) <= room) return [...lines];
  const newestFirst = [...lines.keys()].reverse();
  const errors = newestFirst.filter((at) => isErrorLine(lines[at] as string));
  const [lastError = -1] = errors;
  const kept = new Set<number>();
  let used = 0;

  function keep(candidates: readonly number[], limit: number): void {
    for (const at of candidates.filter((each) => !kept.has(each))) {
      const bytes = bytesOfLine(lines[at] as string);
      // One line that could never have company must not shut out the rest.
      if (bytes > room / 2 && at !== lastError) continue;
      if (used + bytes > limit) return;
      used += bytes;
      kept.add(at);
    }
  }

  keep(errors.slice(0, 1), room);
  keep([...newestFirst.filter((at) => at < lastError).slice(0, LEAD_UP), ...errors], room / 2);
  keep(newestFirst, room);
  return lines.filter((_, at) => kept.has(at));
}
