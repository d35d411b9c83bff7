import { attempt } from '../base/attempt';
import { parseLevel } from '../model/level';
import { compileRegex, type LinearRegex } from './linear-regex';
import { QueryError } from './query-error';

export type Expression<Leaf> =
  | Leaf
  | { readonly kind: 'and' | 'or'; readonly terms: readonly Expression<Leaf>[] }
  | { readonly kind: 'not'; readonly term: Expression<Leaf> };

/** A test of one value of a field. `*` accepts any value. With no operator, it is a case-insensitive prefix. */
export interface Condition {
  readonly kind: 'condition';
  readonly operator: '' | '=' | '==' | '===' | '<' | '<=' | '>' | '>=' | '*';
  readonly operand: string;
}

export type Term =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'regex'; readonly regex: LinearRegex }
  | { readonly kind: 'since'; readonly milliseconds: number }
  | { readonly kind: 'field'; readonly name: string; readonly value: Expression<Condition>; readonly written: string };

const MAX_LENGTH = 2000;
const MAX_NESTING = 32;
const UNITS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000 };

const AND = /AND(?=[\s()]|$)/y;
const OR = /OR(?=[\s()]|$)/y;
/** A negation must be followed by a term. `--verbose`, `->` and `!==` are plain text. */
const NOT = /[-!](?=[^\s)=<>!-]|[<>]=?\d)/y;
/** A pattern must end with valid flags and a word break. `/api/users` is plain text. */
const REGEX = /\/((?:\\.|\[(?:\\.|[^\]\\])*]|[^/\\[])+)\/(?!\w*(\w)\w*\2)([dgimsuvy]*)(?=[\s)]|$)/y;
const FIELD = /([\p{L}_$@][\p{L}\p{N}_$.-]*):/uy;
/** A quote that is not followed by a word break is an apostrophe. */
const PHRASE = /["“”„]((?:\\.|[^\\])*?)["“”](?=[\s),\]]|$)|['‘’]((?:\\.|[^\\])*?)['‘’](?=[\s),\]]|$)/y;

export const isNumeric = (text: string): boolean => text.trim() !== '' && Number.isFinite(+text);

/** Parses the filter language of docs/filter-language.md. */
export function parseQuery(query: string): Expression<Term> {
  let at = 0;
  let depth = 0;
  // Once a word has contained a `(`, a later `)` is text too, as in `add(a, b)`.
  let hasParenthesisInWord = false;

  const refuse = (expected: string, position = at): never => {
    throw new QueryError(expected, position);
  };

  function peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(query);
  }

  function take(pattern: RegExp): RegExpExecArray | null {
    const match = peek(pattern);
    at += match?.[0].length ?? 0;
    return match;
  }

  /** Skips spaces, and says whether a group or the query ends there. */
  const atEnd = (): boolean => !!take(/\s*/y) && (at >= query.length || query[at] === ')');

  /** Reads up to a space, or up to a `)` that the word did not open. `render(item)` is one word. */
  function word(): string {
    const start = at;
    for (let open = 0; at < query.length && !peek(/\s/y); at++) {
      if (query[at] === '(') open++;
      else if (query[at] === ')' && --open < 0 && (depth || !hasParenthesisInWord)) break;
    }
    hasParenthesisInWord ||= query.slice(start, at).includes('(');
    return query.slice(start, at);
  }

  function phrase(): string | undefined {
    const match = take(PHRASE);
    if (match) return (match[1] ?? match[2] ?? '').replace(/\\(["'\\])/g, '$1');
    // If a second quote follows, this is pasted text such as `"id":7`, and not an unclosed phrase.
    return peek(/["“”„][^"“”]*$|['‘’][^'‘’]*$/y) ? refuse('a closing quote', query.length) : undefined;
  }

  function operand<Leaf>(leaf: () => Expression<Leaf>): Expression<Leaf> {
    if (atEnd() || peek(AND) || peek(OR)) refuse('a term');
    if (take(NOT)) return { kind: 'not', term: operand(leaf) };
    if (!take(/\((?!\))/y)) return leaf();
    if (++depth > MAX_NESTING) refuse(`at most ${MAX_NESTING} levels of nesting`, at - 1);
    const inner = conjunction(leaf);
    if (!take(/\)/y)) refuse('a closing ")"');
    depth--;
    return inner;
  }

  function conjunction<Leaf>(leaf: () => Expression<Leaf>): Expression<Leaf> {
    const terms: Expression<Leaf>[] = [];
    do {
      if (terms.length) take(AND);
      const choices = [operand(leaf)];
      while (!atEnd() && take(OR)) choices.push(operand(leaf));
      terms.push({ kind: 'or', terms: choices });
    } while (!atEnd());
    return { kind: 'and', terms };
  }

  function condition(name: string): Expression<Condition> {
    if (take(/\*(?=[\s)]|$)/y)) return { kind: 'condition', operator: '*', operand: '' };
    const operator = (take(/={1,3}|[<>]=?/y)?.[0] ?? '') as Condition['operator'];

    function single(read: () => string | undefined): Condition {
      const start = at;
      const operand = phrase() ?? (read() || refuse('a value'));
      if (/[<>]/.test(operator) && (name === 'level' ? !parseLevel(operand) : !isNumeric(operand))) {
        refuse(name === 'level' ? 'a level' : 'a number', start);
      }
      return { kind: 'condition', operator, operand };
    }

    if (!take(/\[\s*/y)) return single(word);
    const terms: Condition[] = [];
    do terms.push(single(() => take(/[^,\]]*/y)?.[0].trim()));
    while (take(/\s*,\s*/y));
    if (!take(/\s*]/y)) refuse('"," or a closing "]"');
    return { kind: 'or', terms };
  }

  function fieldValue(name: string): Term {
    const start = at;
    const key = name.toLowerCase();
    if (key === 'since') {
      const [, count, unit = ''] = take(/(\d+(?:\.\d+)?)([smh])(?=[\s)]|$)/y) ?? refuse('a time such as 30s, 5m or 2h');
      return { kind: 'since', milliseconds: Number(count) * (UNITS[unit] as number) };
    }
    const value = query[at] === '(' ? operand(() => condition(key)) : condition(key);
    return { kind: 'field', name, value, written: query.slice(start, at) };
  }

  function field(): Term | undefined {
    const [start, startDepth] = [at, depth];
    const name = take(FIELD)?.[1];
    if (!name) return undefined;
    const mayBeProse = (!!take(/\s+/y) || atEnd()) && name.toLowerCase() !== 'level';
    if (!mayBeProse) return fieldValue(name);
    // `Error: <div> is missing` and `response:` are prose, not mistakes. If no value parses, read them as words.
    const parsed = !peek(AND) && !peek(OR) && attempt(() => fieldValue(name));
    if (parsed) return parsed;
    [at, depth] = [start, startDepth];
    return undefined;
  }

  function term(): Term {
    const start = at;
    const quoted = phrase();
    if (quoted !== undefined) return { kind: 'text', text: quoted };
    const [, source, , flags = ''] = take(REGEX) ?? [];
    if (source) return { kind: 'regex', regex: compileRegex(source, flags, (expected) => refuse(expected, start)) };
    return field() ?? { kind: 'text', text: word() };
  }

  if (query.length > MAX_LENGTH) refuse(`the query to end within ${MAX_LENGTH} characters`, MAX_LENGTH);
  if (!query.trim()) return { kind: 'and', terms: [] };
  const tree = conjunction(term);
  return at < query.length ? refuse('a term in place of this ")"') : tree;
}
