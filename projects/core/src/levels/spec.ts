import { checkString, type Check } from '../base/checks';
import { refuse } from '../base/mistake';
import { warnOnce } from '../base/warn-once';
import { LEVELS, parseLevel, type Threshold } from '../model/level';

/** One part of a level spec, such as `db:debug`. */
export interface Rule {
  readonly contexts: RegExp;
  readonly level: Threshold;
  /** Of two rules that match, the higher one decides. */
  readonly specificity: number;
}

/** For a context that no rule matches, and for a rule that names no level. */
const DEFAULT_LEVEL = 'debug';

/** One more segment outweighs any amount of text. */
const SEGMENT_WEIGHT = 1000;

/** The greedy first group leaves the last segment to the third. */
const RULE = /^(?:(.*)([:=]))?(.*)/;
const BAD_PATTERN = /=|::|^:|:$/;

/** A word that is followed by a semicolon, or by a space and another rule. */
const WORD_BEFORE_GAP = /(?:^|[,:=])\s*(\w+)(?=\s*;|\s+[^\s,:=]+[:=])/g;

/** The word itself, and the word with each one of its letters left out. */
const variantsOf = (word: string): string[] => [
  word,
  ...[...word].map((_, at) => word.slice(0, at) + word.slice(at + 1)),
];

/** A rule with no level names a context, so `eror` would change nothing without a word of warning. */
function warnIfMisspelt(rule: string, lastSegment: string): void {
  // Two words share a variant if one letter is missing, extra, wrong or moved.
  const variants = variantsOf(lastSegment.toLowerCase());
  const meant = LEVELS.find((level) => variantsOf(level).some((variant) => variants.includes(variant)));
  if (meant) warnOnce(`"${rule}" names a context. Did you mean the level ${meant}? If not, write "${rule}=debug".`);
}

function parseRule(rule: string): Rule {
  const [, head = '', separator, lastSegment = ''] = RULE.exec(rule) as RegExpExecArray;
  const level = parseLevel(lastSegment);
  const pattern = (level ? head : rule) || '*';
  if ((!level && separator === '=') || BAD_PATTERN.test(pattern)) {
    refuse('level rule', rule, `context=level, with one of ${LEVELS}`);
  }
  if (!level) warnIfMisspelt(rule, lastSegment);
  const source = pattern.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*');
  return {
    contexts: RegExp(`^${source}(:|$)`, 'i'),
    level: level ?? DEFAULT_LEVEL,
    specificity: pattern.split(':').length * SEGMENT_WEIGHT + pattern.replaceAll('*', '').length,
  };
}

/** The rules of a spec such as `warn,db:debug`, the strongest first. Throws on a mistake. */
export function parseSpec(spec: string): Rule[] {
  const compact = spec.trim().replace(/\s*([,:=])\s*/g, '$1');
  const rules = compact.split(',').filter(Boolean).map(parseRule);
  // Reversed, so that the later of two equals comes first.
  return rules.reverse().sort((a, b) => b.specificity - a.specificity);
}

/** The first rule that matches decides. */
export const levelIn = (rules: readonly Rule[], context: string): Threshold =>
  rules.find((rule) => rule.contexts.test(context))?.level ?? DEFAULT_LEVEL;

export const checkSpec: Check = (value, name) => {
  checkString(value, name);
  // A context may hold a space or a semicolon, but after a level it is a missing comma.
  for (const [, word] of (value as string).matchAll(WORD_BEFORE_GAP)) {
    if (parseLevel(word)) refuse(name, value, 'commas between the rules');
  }
  parseSpec(value as string);
};
