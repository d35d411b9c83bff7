import { startOf } from '#core/base/unicode';

// By hand, because the first use of a locale formatter takes several frames, and the panel is in English.

export const number = (count: number): string => `${count}`.replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, one: string, many: string): string =>
  `${number(count)} ${count === 1 ? one : many}`;

export const timeOfDay = (time: number): string => new Date(time).toTimeString().slice(0, 8);

export const dateAndTime = (time: number): string => `${new Date(time).toDateString()} ${timeOfDay(time)}`;

export const shorten = (text: string, length: number): string =>
  text.length > length ? `${startOf(text, length)}…` : text;

/** The time now, for a file's name. */
export const fileStamp = (): string => new Date().toISOString().slice(0, 19).replaceAll(':', '-');

const ORIGIN = /^(?:http|ws)s?:\/\/([^/?#]*)/i;

/** A URL from its path on, if it is of the same host as the page; otherwise from its host on. */
export function withoutOrigin(url: string, page = ''): string {
  const [origin, host] = ORIGIN.exec(url) ?? [];
  if (!origin) return url;
  const rest = url.slice(origin.length);
  return host === ORIGIN.exec(page)?.[1] ? rest || '/' : host + rest;
}
