// An app repeats typed text: in the URL of a search, in a suggestion, or in the name of a new item. This finds it there.
import { attempt } from '../../base/attempt';
import { lastOf } from '../../base/lists';
import { startOf } from '../../base/unicode';
import { tidy } from './accessible-name';
import { isField, isToggle } from './elements';

const MARKER = '[typed]';

/** How many texts are remembered, and how much of each. */
const MAX_TEXTS = 50;
const MAX_LENGTH = 200;

/** Shorter text, such as a quantity, is in too many names and paths by chance. */
const MIN_LENGTH = 3;

/** A query's value, or else a segment of a path. */
const URL_PART = /(=?)([^/?&#=]+)/g;

const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

export class TypedText {
  /** Oldest first. They stay in memory, and are never logged. */
  #texts: string[] = [];

  /** Remembers what a field holds now. */
  note(field: Element): void {
    const { type, value = field.textContent } = field as Partial<HTMLInputElement>;
    // An app does not show a password, so there is no reason to hold one.
    if (type === 'password') return;
    const text = startOf(tidy(`${value}`.slice(0, 2 * MAX_LENGTH)), MAX_LENGTH);
    const last = lastOf(this.#texts);
    if (!text || text === last) return;
    // A text that is still being typed takes one place, and not one for each key.
    if (last && text.startsWith(last)) this.#texts.pop();
    this.#texts = [...this.#texts, text].slice(-MAX_TEXTS);
  }

  /** Hides typed text where it stands as whole words. A field's own label is the app's text, and stays. */
  hideInName(name: string, element: Element): string {
    const texts = this.#texts.filter((text) => text.length >= MIN_LENGTH).sort((a, b) => b.length - a.length);
    const isLabel = isField(element) && !isToggle(element);
    if (!texts.length || isLabel) return name;
    // A text that was cut ends inside a word, and the rest of the name may be typed too.
    const patterns = texts.map((text) => escapePattern(text) + (text.length >= MAX_LENGTH - 1 ? '.*' : ''));
    const words = RegExp(`(^|[^a-z\\d])(?:${patterns.join('|')})(?![a-z\\d])`, 'giu');
    return name.replace(words, `$1${MARKER}`);
  }

  hideInUrl(url: string): string {
    const texts = this.#texts.map((text) => text.toLowerCase());
    return url.replace(URL_PART, (whole, equals: string, encoded: string) => {
      const spaced = equals ? encoded.replaceAll('+', ' ') : encoded;
      const part = startOf(tidy(attempt(() => decodeURIComponent(spaced)) ?? spaced), MAX_LENGTH).toLowerCase();
      const isWholeText = part.length >= MIN_LENGTH && texts.includes(part);
      // A search that follows the keys may put only the start of the latest text in its query.
      const isStartOfText = equals && part && lastOf(texts)?.startsWith(part);
      return isWholeText || isStartOfText ? equals + MARKER : whole;
    });
  }
}
