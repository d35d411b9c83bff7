// Formats one entry: as a row, as a request with its bodies, or as an error with its frames.
import { describeValue, formatMessage, formatValue, parseStack, type Entry, type Site } from 'trueline';
import { isRecord } from '#core/base/checks';
import { lastOf } from '#core/base/lists';
import { errorsOf, splitAtCauses } from '#core/formats/errors';
import { more } from '#core/model/markers';
import { isRequest } from '#core/model/entry';
import { isCompiled, placeText } from '#core/model/site';
import { isLibraryFile } from '#core/sites/app-site';
import type { Limits } from './limits';
import { continued, cut } from './markdown';
import type { Excerpt } from './story';

const BODIES = { requestBody: 'sent', responseBody: 'received' };

/** Such as `14:03:07.250`, in UTC. */
export const timeOf = ({ time }: Entry): string => new Date(time).toISOString().slice(-13, -1);

/** A request's last argument holds its headers and bodies, if those were recorded. */
function detailsOf(entry: Entry): Record<string, unknown> | undefined {
  const last = lastOf(entry.args);
  return isRequest(entry) && isRecord(last) && !('$type' in last) ? last : undefined;
}

/** An error's property is left out if its text is longer. An HTTP client's error may hold the client's whole state. */
const MAX_PROPERTY_LENGTH = 200;

function withoutBulk(arg: unknown): unknown {
  if (!isRecord(arg) || arg['$type'] !== 'Error') return arg;
  const isBulky = (key: string, value: unknown): boolean =>
    key !== 'cause' && typeof value === 'object' && formatValue(value).length > MAX_PROPERTY_LENGTH;
  return Object.fromEntries(Object.entries(arg).map(([key, value]) => [key, isBulky(key, value) ? more() : value]));
}

/** The message, without a request's headers and bodies. */
export function messageOf(entry: Entry): string {
  const args = detailsOf(entry) ? [...entry.args.slice(0, -1), ''] : entry.args.map(withoutBulk);
  // Angular prints this word before an error, and the row has its level already.
  const repeatsLevel = args.length > 1 && args[0] === entry.level.toUpperCase();
  return formatMessage({ ...entry, args: repeatsLevel ? args.slice(1) : args }).trimEnd();
}

/** Such as `user='bo'`. A request's own fields are in its message. */
export function fieldsOf(entry: Entry): string[] {
  const isInMessage = (key: string): boolean =>
    isRequest(entry) && /^(method|url|status|duration|operation)$/.test(key);
  const fields = describeValue(entry.fields).children.filter(([key]) => !isInMessage(key));
  return fields.map(([key, value]) => `${key}=${formatValue(value)}`);
}

/** `sharedFields` are left out, because the header has them. */
export function rowText(entry: Entry, length: number, sharedFields: readonly string[]): string {
  const fields = fieldsOf(entry).filter((field) => !sharedFields.includes(field));
  const text = [entry.context && `[${entry.context}]`, messageOf(entry), ...fields].filter(Boolean).join(' ');
  const place = entry.site ? ` (${cut(placeText(entry.site), length)})` : '';
  return `${timeOf(entry)} ${entry.level.toUpperCase()} ${cut(text, length)}${place}`;
}

export function bodyLines(entry: Entry, length: number): string[] {
  const details = detailsOf(entry) ?? {};
  const recorded = Object.entries(BODIES).filter(([key]) => details[key] !== undefined);
  return recorded.map(([key, label]) => `  ${label}: ${cut(formatValue(details[key]), length)}`);
}

const appFramesIn = (stack = ''): Site[] => parseStack(stack).filter(({ file }) => !isLibraryFile(file));

function frameLines(stack: string | undefined, { frames, lineLength }: Limits): string[] {
  const all = parseStack(stack ?? '');
  const own = appFramesIn(stack);
  // With no frame of the app's, the innermost one at least names the library.
  const shown = own.length ? own.slice(0, frames) : all.slice(0, 1);
  const lines = shown.map((site) => (site.function ? `${site.function} (${placeText(site)})` : placeText(site)));
  const rest =
    all.length > shown.length ? [`    … ${all.length - shown.length} more frames, including those of libraries`] : [];
  return [...lines.map((line) => `    at ${cut(line, lineLength)}`), ...rest];
}

function framesAndCauses(stack = '', limits: Limits): string[] {
  const parts = splitAtCauses(stack);
  return parts.flatMap((part, at) => (at % 2 ? cut(part, limits.lineLength) : frameLines(part, limits)));
}

/** The frames of an entry's errors, and their causes. */
export function stackLines(entry: Entry, limits: Limits): string[] {
  const errors = errorsOf(entry);
  if (!errors.length) return frameLines(entry.stack, limits);
  // The innermost cause is the real reason, so it is never the one left out.
  const isShown = (at: number): boolean => at < limits.causes || at === errors.length - 1;
  return errors.flatMap(({ title, frames }, at) => {
    if (!isShown(at)) return isShown(at - 1) ? [`… ${errors.length - 1 - at} more causes`] : [];
    return [...(title ? continued(cut(title, limits.lineLength)) : []), ...framesAndCauses(frames, limits)];
  });
}

/** The positions whose source explains an error: where it was thrown and where its innermost cause was. */
export function sitesToShow(entry: Entry): Site[] {
  const thrownAt = errorsOf(entry).flatMap(({ frames }) => appFramesIn(frames).slice(0, 1));
  const sites = [thrownAt[0] ?? entry.site, lastOf(thrownAt)];
  return sites.filter((site): site is Site => !!site && !isLibraryFile(site.file));
}

/** In a compiled script the lines around a position are unrelated code, so they are left out. */
export function excerptLines(site: Site, { firstLine, lines }: Excerpt, limits: Limits): string[] {
  const around = isCompiled(site) ? 0 : limits.linesAround;
  const width = `${site.line + around}`.length;
  const numbered = lines.flatMap((text, at) => {
    const line = firstLine + at;
    if (Math.abs(line - site.line) > around) return [];
    return `${line === site.line ? '>' : ' '} ${`${line}`.padStart(width)} | ${cut(text, limits.lineLength)}`.trimEnd();
  });
  return [cut(placeText(site), limits.lineLength), ...numbered];
}

/** A framework logs the app's errors from a line of its own. The line that threw says more. */
export function withAppSite(entry: Entry): Entry {
  const isOwn = entry.site && !isLibraryFile(entry.site.file);
  return isOwn ? entry : { ...entry, site: sitesToShow(entry)[0] };
}
