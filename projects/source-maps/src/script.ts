import type { Site } from 'trueline';

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;
const TWO_WORD_CHARACTERS = /^[\w$]{2}$/;

/** WebKit reports every position in a class's field initializers as the start of the constructor's body. */
const CONSTRUCTOR_START = /\bconstructor\s*\([^()]*\)\s*\{$/;

/** Matches from a callee's name, or from the parenthesis after it. */
const CALL = /^(new\b|[\w$]*\s*(\?\.)?\()/;

const CONTEXT_LENGTH = 200;

/** A script's code, for checking positions. A position from another version of the script seldom fits. */
export class Script {
  readonly #code: string;
  #lines?: string[];

  constructor(code: string) {
    this.#code = code;
  }

  /** Whether the position can be from this version of the script, which means that a token starts there. */
  fits(site: Site): boolean {
    const { before, after } = this.around(site);
    const isInsideWord = TWO_WORD_CHARACTERS.test(before.slice(-1) + after.slice(0, 1));
    return /^\S/.test(after) && !isInsideWord;
  }

  isConstructorStart(site: Site): boolean {
    return CONSTRUCTOR_START.test(this.around(site).before);
  }

  /** A stricter check, for a position that may be from one of several versions. */
  hasCallAt(site: Site): boolean {
    return this.fits(site) && CALL.test(this.around(site).after);
  }

  /** A compiler indents the lines of a function, and a minifier does not. */
  isIndented(site: Site): boolean {
    return /^\s/.test(this.around({ ...site, column: 1 }, 1).after);
  }

  /** The text on each side of a position, within its line. */
  around({ line, column }: Site, length = CONTEXT_LENGTH): { before: string; after: string } {
    this.#lines ??= this.#code.split(LINE_BREAK);
    const text = column > 0 ? (this.#lines[line - 1] ?? '') : '';
    const at = column - 1;
    return { before: text.slice(Math.max(0, at - length), at), after: text.slice(at, at + length) };
  }
}
