// Reads the window's `error` events that carry no thrown value.
import { attempt } from '../../base/attempt';

/** How many elements a resource's path has: its own, and those around it. */
const PATH_LENGTH = 3;

/** A utility framework gives an element dozens of classes. */
const MAX_CLASSES = 2;

/** The attributes that can hold a resource's URL. */
const URL_ATTRIBUTES = ['src', 'srcset', 'href', 'xlink:href', 'data'];

export interface FailedResource {
  readonly url: string;
  /** Such as `img#logo`. */
  readonly tag: string;
  /** A selector that helps to find the element, such as `app-cart > li.item > img`. */
  readonly element: string;
}

/** A ResizeObserver uses an `error` event to say that it puts some work off to the next frame. Nothing has failed. */
export const isBrowserNotice = ({ error, message }: ErrorEvent): boolean =>
  !error && /^ResizeObserver loop/.test(message);

function selectorOf({ localName, id, classList }: Element): string {
  const name = id ? `${localName}#${id}` : localName;
  return [name, ...[...classList].slice(0, MAX_CLASSES)].join('.');
}

function pathOf(element: Element | null, length: number): string[] {
  return element && length ? [...pathOf(element.parentElement, length - 1), selectorOf(element)] : [];
}

/** Returns `undefined` for an element with an empty URL, which a binding gives before its data has come. */
export function failedResourceOf(element: Element): FailedResource | undefined {
  const written = URL_ATTRIBUTES.map((name) => element.getAttribute?.(name)?.trim()).find(Boolean);
  // In a `<picture>`, the URL may come from a `<source>`.
  if (!written && element.parentElement?.localName !== 'picture') return undefined;
  const given = (element as HTMLImageElement).currentSrc || written;
  if (!given) return undefined;
  const url = attempt(() => new URL(given, element.baseURI).href) ?? given;
  return { url, tag: selectorOf(element), element: pathOf(element, PATH_LENGTH).join(' > ') };
}
