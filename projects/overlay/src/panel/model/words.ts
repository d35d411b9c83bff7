import { startOf } from '#core/base/unicode';

// By hand, because the first use of a locale formatter takes several frames, and the panel is in English.

export const number = (count: number): string => `${count}`.replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, one: string, many: string): string =>
  `${number(count)} ${count === 1 ? one : many}`;

export const timeOfDay = (time: number): string => new Date(time).toTimeString().slice(0, 8);

export const dateAndTime = (time: number): string => `${new Date(time).toDateString()} ${timeOfDay(time)}`;

export const shorten = (text: string, length: number): string =>
  text.length > length ? `${startOf(text, length)}…` : text;
