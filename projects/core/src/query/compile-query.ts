import { withoutAnsi } from '../base/ansi';
import { lastOf } from '../base/lists';
import { describeValue, formatValue } from '../formats/describe-value';
import type { Entry } from '../model/entry';
import { rankOf } from '../model/level';
import { fieldReader, searchTextOf, messageOf, sitesOf } from './entry-view';
import { isNumeric, parseQuery, type Condition, type Expression, type Term } from './parse-query';

/** A compiled query. Call it with an entry to learn whether that entry matches. */
export interface Query {
  /** Returns whether the entry matches. */
  (entry: Entry): boolean;
  /**
   * Returns where the query's words and patterns occur in `text`, as `[start, end]` pairs that are in order and do not
   * overlap.
   */
  highlight(text: string): [start: number, end: number][];
}

type Test<T> = (subject: T) => boolean;

/** Finding every match of a pattern is quadratic, so only the start of a text is highlighted. */
const MAX_HIGHLIGHTED = 1000;

function combine<Leaf extends Term | Condition, T>(
  node: Expression<Leaf>,
  compileLeaf: (leaf: Leaf) => Test<T>,
): Test<T> {
  if ('terms' in node) {
    const tests = node.terms.map((term) => combine(term, compileLeaf));
    if (tests.length === 1) return tests[0] as Test<T>;
    return node.kind === 'and'
      ? (subject) => tests.every((test) => test(subject))
      : (subject) => tests.some((test) => test(subject));
  }
  if (!('term' in node)) return compileLeaf(node);
  const test = combine(node.term, compileLeaf);
  return (subject) => !test(subject);
}

/** An integer this long may be too large for a number, as a 64-bit id is. */
const LONG_INTEGER = /^-?\d{16,}$/;

function numberIn(text: string): number | bigint {
  if (LONG_INTEGER.test(text)) return BigInt(text);
  return isNumeric(text) ? +text : NaN;
}

function compareWith(operator: string, limit: number | bigint): Test<number | bigint> {
  if (operator === '<') return (value) => value < limit;
  if (operator === '<=') return (value) => value <= limit;
  return operator === '>' ? (value) => value > limit : (value) => value >= limit;
}

function compileCondition({ operator, operand }: Condition, isLevel: boolean): Test<unknown> {
  if (/[<>]/.test(operator)) {
    const toNumber = isLevel ? rankOf : numberIn;
    const compare = compareWith(operator, toNumber(operand));
    return (value) => compare(toNumber(typeof value === 'object' ? formatValue(value) : String(value)));
  }
  const fold = (text: string): string => (operator === '=' || operator === '===' ? text : text.toLowerCase());
  const wanted = isLevel ? fold(operand).replace(/^warning$/, 'warn') : fold(operand);
  return (value) => {
    if ((typeof value === 'number' || typeof value === 'bigint') && isNumeric(operand)) {
      return typeof value === 'number' ? value === +operand : `${value}` === operand;
    }
    const text = fold(withoutAnsi(typeof value === 'string' ? value : formatValue(value)));
    return operator.length > 1 ? text === wanted : text.startsWith(wanted);
  };
}

function itemsOf(value: unknown): unknown[] {
  const { kind, children } = describeValue(value);
  return kind === 'list' ? children.map(([, item]) => item) : [value];
}

/** The ways in which a `name:value` term may appear as plain text. */
function spellingsOf({ name, written }: Term & { kind: 'field' }): string[] {
  const values = new Set([written, written.replace(/^["“](.*)["”]$/s, '$1')]);
  return [...values].flatMap((value) => [`${name}:${value}`, `${name}: ${value}`]).map((text) => text.toLowerCase());
}

function compileTerm(term: Term): Test<Entry> {
  if (term.kind === 'since') return (entry) => entry.time >= Date.now() - term.milliseconds;
  if (term.kind === 'regex') {
    const { test } = term.regex;
    return (entry) =>
      test(messageOf(entry)) ||
      (!!entry.context && test(entry.context)) ||
      sitesOf(entry).some(({ file }) => test(file));
  }
  if (term.kind === 'text') {
    const text = term.text.toLowerCase();
    return (entry) => searchTextOf(entry).includes(text);
  }
  const read = fieldReader(term.name);
  const spellings = spellingsOf(term);
  const test = combine(term.value, (condition): Test<unknown[]> => {
    if (condition.operator === '*') return () => true;
    const matches = compileCondition(condition, term.name.toLowerCase() === 'level');
    return (values) =>
      values.some((value) => (typeof value === 'object' ? itemsOf(value).some(matches) : matches(value)));
  });
  return (entry) => {
    const values = read(entry);
    return values.length ? test(values) : spellings.some((text) => searchTextOf(entry).includes(text));
  };
}

function positiveTerms(node: Expression<Term>): Term[] {
  if ('terms' in node) return node.terms.flatMap(positiveTerms);
  return node.kind === 'not' ? [] : [node];
}

function highlight(terms: readonly Term[], whole: string): [number, number][] {
  const text = whole.slice(0, MAX_HIGHLIGHTED);
  // Lower each character separately, because a few get longer in lower case, which would shift the positions.
  const lower = text.replace(/[^]/g, (char) => char.toLowerCase().charAt(0));
  const words = terms.flatMap((term) =>
    term.kind === 'text' ? term.text.toLowerCase() : term.kind === 'field' ? spellingsOf(term) : [],
  );
  const ranges: { start: number; end: number }[] = [];
  for (let at = 0; at < text.length; at++) {
    const last = lastOf(ranges);
    let end = at;
    for (const word of words) if (lower.startsWith(word, at)) end = Math.max(end, at + word.length);
    for (const term of last && at < last.end ? [] : terms) {
      if (term.kind === 'regex') end = Math.max(end, term.regex.endOfMatch(text, at));
    }
    if (end === at) continue;
    if (last && at <= last.end) last.end = Math.max(last.end, end);
    else ranges.push({ start: at, end });
  }
  return ranges.map(({ start, end }) => [start, end]);
}

/**
 * Compiles a query in the [filter language](../filter-language.md) into a function that tests entries. Throws a
 * {@link QueryError} if the query is malformed.
 *
 * @example
 * ```ts
 * import { compileQuery, hub } from 'trueline';
 *
 * const problems = hub.history.entries().filter(compileQuery('level:>=warn -context:Ads'));
 * ```
 */
export function compileQuery(text: string): Query {
  const tree = parseQuery(text);
  const terms = positiveTerms(tree);
  return Object.assign(combine(tree, compileTerm), { highlight: (shown: string) => highlight(terms, shown) });
}
