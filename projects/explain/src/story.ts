// Picks, from all the entries of a report, those that tell what happened.
import type { Entry, Site } from 'trueline';
import { repeatKey } from '#core/capture/steps/kept-entries';
import { isStep } from '#core/capture/steps/step';
import type { PageFacts } from '#core/formats/report-format';
import { isError, isRequest } from '#core/model/entry';

export interface StoryLine {
  /** With original positions, where those are known. */
  readonly entry: Entry;
  /** If set, the line is this text and not its entry, as between two page loads. */
  readonly divider?: string;
}

export interface Excerpt {
  readonly firstLine: number;
  readonly lines: readonly string[];
}

export interface Story<Line extends StoryLine = StoryLine> {
  /** A file of JSON logs has none. */
  readonly page?: PageFacts;
  /** Oldest first. */
  readonly lines: readonly Line[];
  /** Returns the source around a position in a line's entry, if it is known. */
  excerptOf(site: Site, line: Line): Promise<Excerpt | undefined> | Excerpt | undefined;
}

/** An error and its repeats. */
export interface ErrorGroup {
  readonly last: StoryLine;
  readonly count: number;
}

/** The lines before the last error, or those after it. Each list has the newest first. */
export interface Period {
  /** The steps, with the errors and the page loads between them. */
  readonly steps: readonly StoryLine[];
  /** The requests that did not fail. */
  readonly requests: readonly StoryLine[];
  readonly rows: readonly StoryLine[];
}

/** Of the messages that differ only in their numbers, a list has at most this many. */
const MAX_ALIKE = 3;

/** Only this many rows are searched for different ones, so that a large file stays quick. */
const MAX_SEARCHED_ROWS = 5000;

const PAGE_LOAD = /^(This tab|Other tab|Page load|This page load)/;

export const isErrorLine = ({ entry, divider }: StoryLine): boolean => !divider && isError(entry);

/** Returns the newest first. */
export function groupErrors(lines: readonly StoryLine[]): ErrorGroup[] {
  const groups = new Map<string, ErrorGroup>();
  for (const line of lines.filter(isErrorLine).reverse()) {
    const key = repeatKey(line.entry);
    const { last = line, count = 0 } = groups.get(key) ?? {};
    groups.set(key, { last, count: count + 1 });
  }
  return [...groups.values()];
}

/** Leaves out the older repeats of a noisy message, which would crowd out all the others. */
function withoutNoise(newestFirst: readonly StoryLine[]): StoryLine[] {
  const counts = new Map<string, number>();
  return newestFirst.slice(0, MAX_SEARCHED_ROWS).filter((line) => {
    const key = repeatKey(line.entry);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count <= MAX_ALIKE;
  });
}

/** An error that repeats appears only the last few times, so that it cannot crowd out the steps. */
function stepsIn(newestFirst: readonly StoryLine[], errors: readonly ErrorGroup[]): StoryLine[] {
  const shownErrors = new Set([...errors.map(({ last }) => last), ...withoutNoise(newestFirst.filter(isErrorLine))]);
  return newestFirst.filter((line) =>
    line.divider ? PAGE_LOAD.test(line.divider) : isStep(line.entry) || shownErrors.has(line),
  );
}

export function periodOf(lines: readonly StoryLine[], errors: readonly ErrorGroup[]): Period {
  const newestFirst = [...lines].reverse();
  const others = newestFirst.filter((line) => !line.divider && !isStep(line.entry) && !isErrorLine(line));
  return {
    steps: stepsIn(newestFirst, errors),
    requests: withoutNoise(others.filter(({ entry }) => isRequest(entry) && entry.level === 'info')),
    rows: withoutNoise(others.filter(({ entry }) => !isRequest(entry) || entry.level !== 'info')),
  };
}
