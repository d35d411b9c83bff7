import { compileProgram, isWordChar, type Step } from './regex-program';

// The engine's own matcher backtracks, so `/(a+)+$/`, or even `/.*.*.*x/`, can hang the page, and no
// check of the pattern catches every such case. This matcher reads each character once.

/** The steps that are active between two characters, with the transitions computed so far. */
interface State {
  readonly steps: readonly Step[];
  /** The class of the previous character, which is all that assertions need to know. */
  readonly before: string;
  /** Keyed by the next character. */
  readonly transitions: Map<string, Transition>;
}

interface Transition {
  /** The state after the character. */
  readonly state: State;
  /** Whether a match ended before the character. */
  readonly matched: boolean;
}

export interface LinearRegex {
  test(text: string): boolean;
  /** Where the longest match that starts at `from` ends, or -1. */
  endOfMatch(text: string, from: number): number;
}

/** Bounds the cache of transitions. A full cache is cleared. */
const MAX_TRANSITIONS = 20_000;

const classOf = (char: string): string => (!char || char === '\n' ? char : isWordChar(char) ? 'a' : ' ');

/** The scanner returns where a match ends: the first end if `anywhere`, or else that of the longest match at `from`. */
function createScanner(start: Step, anywhere: boolean, byCodePoint: boolean): (text: string, from: number) => number {
  const states = new Map<string, State>();
  let transitionCount = 0;

  function stateOf(steps: Step[], before: string): State {
    const key = before + steps.map((step) => step.id).join();
    const state = states.get(key) ?? { steps, before, transitions: new Map() };
    states.set(key, state);
    return state;
  }

  function addTransition(state: State, char: string): Transition {
    if (++transitionCount > MAX_TRANSITIONS) {
      for (const each of states.values()) each.transitions.clear();
      states.clear();
      transitionCount = 0;
    }
    const reached = new Set(state.steps);
    const after = new Set(anywhere ? [start] : []);
    let matched = false;
    // A loop over a Set also visits the items that are added during the loop.
    for (const step of reached) {
      matched ||= !step.next.length;
      const passes = step.char ? char && step.char.test(char) : (step.assert?.(state.before, char) ?? true);
      if (passes) for (const next of step.next) (step.char ? after : reached).add(next);
    }
    const result = { state: stateOf([...after], classOf(char)), matched };
    state.transitions.set(char, result);
    return result;
  }

  return (text, from) => {
    let state = stateOf([start], classOf(text.charAt(from - 1)));
    let end = -1;
    for (let at = from; at <= text.length && state.steps.length;) {
      const char = byCodePoint && (text.codePointAt(at) ?? 0) > 0xffff ? text.slice(at, at + 2) : text.charAt(at);
      const next = state.transitions.get(char) ?? addTransition(state, char);
      if (next.matched) end = at;
      if (next.matched && anywhere) break;
      state = next.state;
      at += char.length || 1;
    }
    return end;
  };
}

export function compileRegex(source: string, flags: string, refuse: (expected: string) => never): LinearRegex {
  const usedFlags = `i${flags.replace(/[^msuv]/g, '').replace(/[uv]+/, 'u')}`;
  try {
    RegExp(source, usedFlags);
  } catch (error) {
    refuse(`a valid regular expression (${(error as Error).message.replace(/^.*: /s, '').toLowerCase()})`);
  }
  const start = compileProgram(source, usedFlags, refuse);
  const search = createScanner(start, true, usedFlags.includes('u'));
  return { test: (text) => search(text, 0) >= 0, endOfMatch: createScanner(start, false, usedFlags.includes('u')) };
}
