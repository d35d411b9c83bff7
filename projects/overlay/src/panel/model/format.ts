import { startOf } from '#core/base/unicode';

// These avoid `Intl`, because its first use takes several frames and the panel is only in English.

export const formatCount = (count: number): string => `${count}`.replace(/\B(?=(\d{3})+$)/g, ',');

export const pluralize = (count: number, one: string, many: string): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export const timeOfDay = (time: number): string => new Date(time).toTimeString().slice(0, 8);

export const dateAndTime = (time: number): string => `${new Date(time).toDateString()} ${timeOfDay(time)}`;

export const shorten = (text: string, length: number): string =>
  text.length > length ? `${startOf(text, length)}…` : text;

/** The time now, for a file's name. */
export const fileTimestamp = (): string => new Date().toISOString().slice(0, 19).replaceAll(':', '-');

const ORIGIN = /^(?:http|ws)s?:\/\/([^/?#]*)/i;

/** Removes a URL's scheme, and also its host if that is the page's host. */
export function withoutOrigin(url: string, page = ''): string {
  const [origin, host] = ORIGIN.exec(url) ?? [];
  if (!origin) return url;
  const rest = url.slice(origin.length);
  return host === ORIGIN.exec(page)?.[1] ? rest || '/' : host + rest;
}
