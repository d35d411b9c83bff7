// Writes a report's story as Markdown, for a tracker or a coding assistant.
import type { Site } from 'trueline';
import { isRequest } from '#core/model/entry';
import { placeText } from '#core/model/site';
import { isLibraryFile } from '#core/sites/app-site';
import {
  bodyLines,
  excerptLines,
  fieldsOf,
  messageOf,
  rowText,
  sitesToShow,
  stackLines,
  timeOf,
  withAppSite,
} from './entry-text';
import { factsOf } from './facts';
import { limitsAt, type Limits } from './limits';
import { continued, cut, section } from './markdown';
import { groupErrors, isErrorLine, periodOf } from './story';
import type { ErrorGroup, Excerpt, Period, Story, StoryLine } from './story';

const MAX_LENGTH = 8000;

/** After each try that is too long, the parts shrink by this factor. */
const SHRINK = 0.88;

/** How many of the last rows have their source shown, when no error ends the story. */
const ROWS_WITH_SOURCE = 2;

/** What is worked out once, however often the text must be shortened. */
interface Outline {
  readonly page: Story['page'];
  /** The last error, then the last failed request, then the newest. */
  readonly errors: readonly ErrorGroup[];
  /** Up to the last error. With no error, it has no lines. */
  readonly before: Period;
  readonly after: Period;
  /** The fields that all entries have. */
  readonly sharedFields: readonly string[];
  readonly sources: readonly Source[];
}

interface Source {
  readonly line: StoryLine;
  readonly site: Site;
  readonly excerpt: Excerpt;
}

function orderErrors(newestFirst: readonly ErrorGroup[]): ErrorGroup[] {
  const failedRequests = newestFirst.filter(({ last }) => isRequest(last.entry));
  return [...new Set([...newestFirst.slice(0, 1), ...failedRequests.slice(0, 1), ...newestFirst])];
}

function sharedFieldsOf(lines: readonly StoryLine[]): string[] {
  const [first = [], ...others] = lines.filter(({ divider }) => !divider).map(({ entry }) => fieldsOf(entry));
  return others.length ? first.filter((field) => others.every((fields) => fields.includes(field))) : [];
}

/** Returns the source of the errors, and of the last rows that the app itself wrote. Each position appears once. */
async function findSources(story: Story, errors: readonly StoryLine[], rows: readonly StoryLine[]): Promise<Source[]> {
  const ownRows = rows.filter(({ entry }) => entry.site && !isLibraryFile(entry.site.file));
  const wanted = new Map<string, Omit<Source, 'excerpt'>>();
  function want(line: StoryLine, site: Site): void {
    if (!wanted.has(placeText(site))) wanted.set(placeText(site), { line, site });
  }
  for (const line of errors) for (const site of sitesToShow(line.entry)) want(line, site);
  const limit = wanted.size + ROWS_WITH_SOURCE;
  for (const line of ownRows) if (wanted.size < limit) want(line, line.entry.site as Site);

  const found = [...wanted.values()].map(async ({ line, site }) => {
    const excerpt = await story.excerptOf(site, line);
    return excerpt ? [{ line, site, excerpt }] : [];
  });
  return (await Promise.all(found)).flat();
}

async function outline(story: Story): Promise<Outline> {
  const { page, lines } = story;
  const errors = orderErrors(groupErrors(lines));
  const end = errors[0] ? lines.indexOf(errors[0].last) + 1 : 0;
  const before = periodOf(lines.slice(0, end), errors);
  const after = periodOf(lines.slice(end), errors);
  const fullErrors = errors.slice(0, limitsAt(1).fullErrors).map(({ last }) => last);
  const told = [...fullErrors, ...[before, after].flatMap((period) => Object.values(period).flat())];
  const sources = await findSources(story, fullErrors, after.rows);
  return { page, errors, before, after, sharedFields: sharedFieldsOf([...new Set(told)]), sources };
}

function headerSections({ page, sharedFields }: Outline, limits: Limits): string[] {
  const facts = (page ? factsOf(page) : []).map(([label, text]) => `${label}: ${text}`);
  if (sharedFields.length) facts.push(`Fields of every message: ${sharedFields.join(' ')}`);
  // The page and the browser come last, and must outlast a long `about`.
  const leftOut = facts.splice(limits.facts / 2, Math.max(0, facts.length - limits.facts)).length;
  if (leftOut) facts.push(`… ${leftOut} more`);
  return [
    section('## What went wrong', page?.note ? cut(page.note, limits.noteLength).split(/\r?\n/) : []),
    page?.screenshot ? 'The report has a screenshot. To see it, open the HTML file in a browser.\n' : '',
    section(
      page ? '## Build and browser' : '## About this log',
      facts.map((fact) => cut(fact, limits.lineLength)),
    ),
  ];
}

const sourceLines = (sources: readonly Source[], limits: Limits): string[] =>
  sources.flatMap(({ site, excerpt }) => ['', ...excerptLines(site, excerpt, limits)]);

function errorSections({ errors, sharedFields, sources }: Outline, limits: Limits): string[] {
  if (!errors.length) return ['## Error\n\nNo error was recorded.\n'];
  const full = errors.slice(0, limits.fullErrors).map(({ last, count }, at) => {
    const entry = withAppSite(last.entry);
    const title = isRequest(entry) ? 'Failed request' : at ? 'Earlier error' : 'Error';
    const bodies = bodyLines(entry, limits.bodyLength);
    return section(`## ${title}${count > 1 ? ` (the last of ${count} times)` : ''}`, [
      ...continued(rowText(entry, limits.messageLength, sharedFields)),
      ...bodies,
      ...(isRequest(entry) && !bodies.length ? ['  No body was recorded.'] : []),
      ...stackLines(entry, limits),
      ...sourceLines(
        sources.filter(({ line }) => line === last),
        limits,
      ),
    ]);
  });
  const others = errors.slice(limits.fullErrors);
  const brief = others.slice(0, limits.briefErrors).map(({ last, count }) => {
    const text = rowText(withAppSite(last.entry), limits.lineLength, sharedFields);
    return count > 1 ? `${text} ×${count}` : text;
  });
  if (others.length > brief.length) brief.push(`… ${others.length - brief.length} more`);
  return [...full, section('## Other errors', brief)];
}

function stepLines({ steps }: Period, { steps: most, lineLength }: Limits): string[] {
  const lines = steps.slice(0, most).map((line) => {
    if (line.divider) return `--- ${cut(line.divider, lineLength)}`;
    const message = messageOf(line.entry);
    return `${timeOf(line.entry)} ${isErrorLine(line) ? `ERROR ${cut(message, lineLength / 2)}` : cut(message, lineLength)}`;
  });
  if (steps.length > most) lines.push(`… ${steps.length - most} earlier`);
  return lines.reverse();
}

function stepsSection({ page, before, after }: Outline, limits: Limits): string {
  const hasSteps = [...before.steps, ...after.steps].some((line) => !line.divider && !isErrorLine(line));
  // A log that is not from a page, such as a server's, cannot have steps.
  if (!hasSteps) return page ? '## Steps\n\nNo steps were recorded. Use `captureSteps()`.\n' : '';
  return section('## Steps', [...stepLines(before, limits), ...stepLines(after, limits)]);
}

function periodSections({ requests, rows }: Period, when: string, { sharedFields }: Outline, limits: Limits): string[] {
  const text = ({ entry }: StoryLine): string => rowText(entry, limits.lineLength, sharedFields);
  const requestLines = (line: StoryLine): string[] => [text(line), ...bodyLines(line.entry, limits.bodyLength)];
  return [
    section(`## Last requests${when}`, requests.slice(0, limits.requests).reverse().flatMap(requestLines)),
    section(`## Last messages${when}`, rows.slice(0, limits.rows).reverse().map(text)),
  ];
}

function write(all: Outline, limits: Limits): string {
  const rowSources = all.sources.filter(({ line }) => !isErrorLine(line));
  const sections = [
    ...headerSections(all, limits),
    ...errorSections(all, limits),
    stepsSection(all, limits),
    ...periodSections(all.before, ' before the error', all, limits),
    ...periodSections(all.after, all.errors.length ? ' after the error' : '', all, limits),
    section('## Source of the last messages', sourceLines(rowSources, limits).slice(1)),
  ];
  const text = sections.filter(Boolean).join('\n');
  const compiledNote = /[ (]~\w+:/.test(text)
    ? ' A position with `~` is in a compiled script; `trueline explain FILE --maps DIR` finds its source.'
    : '';
  return `${text}\nTimes are in UTC. If messages or requests differ only in their numbers, only the last three are shown.${compiledNote}\n`;
}

/** Returns Markdown of at most 8,000 characters. It is about the last error among the lines, if there is one. */
export async function explain<Line extends StoryLine>(story: Story<Line>): Promise<string> {
  const all = await outline(story);
  // At the smallest limits, even text that must all be escaped fits.
  for (let scale = 1; ; scale *= SHRINK) {
    const text = write(all, limitsAt(scale));
    if (text.length <= MAX_LENGTH) return text;
  }
}
