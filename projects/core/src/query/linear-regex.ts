import { compileProgram, isWordChar, type Step } from './regex-program';

// The engine's own matcher backtracks, so `/(a+)+$/`, or even `/.*.*.*x/`, can hang the page, and no
// check of the pattern catches every such case. This one reads each character once.

/** The steps that are alive between two characters, with the transitions found so far. */
interface State {
  readonly steps: readonly Step[];
  /** Stands for the previous character, as far as assertions can tell. */
  readonly before: string;
  /** By the next character. */
  readonly moves: Map<string, Move>;
}

interface Move {
  /** The state after the character. */
  readonly state: State;
  /** Whether a match ended before it. */
  readonly matched: boolean;
}

export interface LinearRegex {
  test(text: string): boolean;
  /** Where the longest match that starts at `from` ends, or -1. */
  endOfMatch(text: string, from: number): number;
}

/** Past this, the transitions are forgotten and found again. */
const MAX_MOVES = 20_000;

const kindOf = (char: string): string => (!char || char === '\n' ? char : isWordChar(char) ? 'a' : ' ');

/** Returns where a match ends: the first end anywhere, or the last for a match that starts at `from`. */
function createScanner(start: Step, anywhere: boolean, byCodePoint: boolean): (text: string, from: number) => number {
  const states = new Map<string, State>();
  let moveCount = 0;

  function stateOf(steps: Step[], before: string): State {
    const key = before + steps.map((step) => step.id).join();
    const state = states.get(key) ?? { steps, before, moves: new Map() };
    states.set(key, state);
    return state;
  }

  function move(state: State, char: string): Move {
    if (++moveCount > MAX_MOVES) {
      for (const each of states.values()) each.moves.clear();
      states.clear();
      moveCount = 0;
    }
    const reached = new Set(state.steps);
    const after = new Set(anywhere ? [start] : []);
    let matched = false;
    // A Set's loop also visits what is added on the way.
    for (const step of reached) {
      matched ||= !step.next.length;
      const passes = step.char ? char && step.char.test(char) : (step.assert?.(state.before, char) ?? true);
      if (passes) for (const next of step.next) (step.char ? after : reached).add(next);
    }
    const result = { state: stateOf([...after], kindOf(char)), matched };
    state.moves.set(char, result);
    return result;
  }

  return (text, from) => {
    let state = stateOf([start], kindOf(text.charAt(from - 1)));
    let end = -1;
    for (let at = from; at <= text.length && state.steps.length;) {
      const char = byCodePoint && (text.codePointAt(at) ?? 0) > 0xffff ? text.slice(at, at + 2) : text.charAt(at);
      const next = state.moves.get(char) ?? move(state, char);
      if (next.matched) end = at;
      if (next.matched && anywhere) break;
      state = next.state;
      at += char.length || 1;
    }
    return end;
  };
}

export function compileRegex(source: string, flags: string, refuse: (expected: string) => never): LinearRegex {
  const own = `i${flags.replace(/[^msuv]/g, '').replace(/[uv]+/, 'u')}`;
  try {
    RegExp(source, own);
  } catch (error) {
    refuse(`a valid regular expression (${(error as Error).message.replace(/^.*: /s, '').toLowerCase()})`);
  }
  const start = compileProgram(source, own, refuse);
  const search = createScanner(start, true, own.includes('u'));
  return { test: (text) => search(text, 0) >= 0, endOfMatch: createScanner(start, false, own.includes('u')) };
}
