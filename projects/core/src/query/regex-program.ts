// Compiles a regular expression to a nondeterministic automaton, which linear-regex.ts runs.
import { lastOf } from '../base/lists';

/** Tests the position between two characters. `''` stands for the start or the end of the text. */
type Assertion = (before: string, after: string) => boolean;

/** A step consumes a character, checks a position or only branches. The step with no `next` means a match. */
export interface Step {
  readonly id: number;
  readonly next: Step[];
  readonly char?: RegExp;
  readonly assert?: Assertion;
}

/** Builds the steps for one part of a pattern, given the step that follows it. Returns the first step. */
type Piece = (next: Step) => Step;

/** Bounds the work for one character. */
const MAX_STEPS = 500;
const MAX_NESTING = 32;

const ATOM = /\[(?:\\[^]|[^\]\\])*]|\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|[^])|[^]/y;
const UNICODE_ATOM = /\[(?:\\[^]|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|[^])|[^]/uy;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,(\d*))?})\??/y;

export const isWordChar = (char: string): boolean => /\w/.test(char);

/** `source` must be a valid pattern. If it cannot run in linear time, `refuse` is told what was expected. */
export function compileProgram(source: string, flags: string, refuse: (expected: string) => never): Step {
  const isEdge = (char: string): boolean => !char || (flags.includes('m') && char === '\n');
  const assertions: Record<string, Assertion> = {
    '^': isEdge,
    $: (_before, after) => isEdge(after),
    '\\b': (before, after) => isWordChar(before) !== isWordChar(after),
    '\\B': (before, after) => isWordChar(before) === isWordChar(after),
  };
  let at = 0;
  let count = 0;

  function step(next: Step[], test?: Pick<Step, 'char' | 'assert'>): Step {
    if (count >= MAX_STEPS) refuse('a shorter pattern, or smaller repeat counts');
    return { id: count++, next, ...test };
  }

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    return match;
  }

  function atom(depth: number): Piece {
    if (take(/\(\?<?[=!]|\\[1-9k]/y)) refuse('a pattern without lookaround or backreferences; exclude with -/…/');
    if (take(/\((\?:|\?<[^>]+>|(?!\?))/y)) {
      if (depth >= MAX_NESTING) refuse(`at most ${MAX_NESTING} levels of nesting`);
      const inner = alternatives(depth + 1);
      at++;
      return inner;
    }
    const [text] = take(flags.includes('u') ? UNICODE_ATOM : ATOM) as RegExpExecArray;
    if (text === '(') refuse('a plain group');
    const assert = assertions[text];
    // The engine itself decides what one character matches: classes, escapes and case folding.
    const test = assert ? { assert } : { char: RegExp(`^${text}$`, flags.replace(/[^isu]/g, '')) };
    return (next) => step([next], test);
  }

  function repeated(piece: Piece): Piece {
    const [text, sign, least, comma, most] = take(QUANTIFIER) ?? [];
    if (!text) return piece;
    const min = sign ? +(sign === '+') : Number(least);
    const max = sign ? (sign === '?' ? 1 : Infinity) : comma ? Number(most || Infinity) : min;
    return (next) => {
      let start = next;
      if (max === Infinity) {
        start = step([next]);
        start.next.push(piece(start));
      } else {
        for (let optional = max - min; optional > 0; optional--) start = step([piece(start), next]);
      }
      for (let needed = min; needed > 0; needed--) start = piece(start);
      return start;
    };
  }

  function alternatives(depth: number): Piece {
    const branches: Piece[][] = [[]];
    while (at < source.length && source[at] !== ')') {
      if (take(/\|/y)) branches.push([]);
      else lastOf(branches)?.push(repeated(atom(depth)));
    }
    return (next) => step(branches.map((pieces) => pieces.reduceRight((rest, piece) => piece(rest), next)));
  }

  return alternatives(0)(step([]));
}
