import type MagicString from 'magic-string';
import type { Node, ParserOptions, Program } from 'oxc-parser';
import type { Level, MethodName } from 'trueline';
import { Rank } from '#core/model/level';
import { isMethodName, METHOD_NAMES, rankOfMethod } from '#core/model/methods';
import type { StripOptions } from '../options';
import { createEffects } from './effects';
import { createIdentify, type Identity } from './identify';
import { addLabels } from './labels';
import { createSiteWriter } from './sites';
import { createStripper } from './strip';
import { analyze } from './analyze';
import type { ParserTools } from './syntax';

/** How to transform one file. */
export interface TransformJob {
  /** The path that is written into sites. */
  readonly file: string;
  readonly loggers: readonly string[];
  readonly strip?: StripOptions;
  readonly sites?: boolean;
  readonly labels?: boolean;
  /** A module to import at the top of every file that uses Trueline. */
  readonly preload?: string;
}

/** Matches every file that can hold a logger, so that a bundler can skip the rest by itself. */
export function mentionsLogger({ loggers, strip }: Pick<TransformJob, 'loggers' | 'strip'>): RegExp {
  const lastWords = loggers.map((name) => name.replace(/.*[.#]|\(\)/g, '').replaceAll('$', '\\$'));
  return RegExp(['trueline', ...(strip?.console ? ['console'] : []), ...lastWords].join('|'));
}

const isBelow = (method: MethodName, level: Level): boolean => rankOfMethod(method) < Rank[level];

function mayChange(code: string, job: TransformJob): boolean {
  if (!mentionsLogger(job).test(code)) return false;
  const methods = METHOD_NAMES.filter(
    (name) => job.sites || job.labels || (job.strip && isBelow(name, job.strip.below)),
  );
  return !!job.preload || (methods.length > 0 && RegExp(`\\b(${methods.join('|')})\\b`).test(code));
}

function parse(code: string, file: string, { parseSync }: ParserTools): Program {
  // Many projects keep JSX in `.js` files; in `.ts`, `<T>x` is a cast.
  const lang = /\.[cm]?ts$/.test(file) ? 'ts' : file.endsWith('.tsx') ? 'tsx' : 'jsx';
  // Type nodes make the tree half as large again. They matter only in files with one of these two keywords.
  const astType = /\b(constructor|declare)\b/.test(code) && lang !== 'jsx' ? 'ts' : 'js';
  const parseAs = (sourceType: ParserOptions['sourceType']): ReturnType<typeof parseSync> =>
    parseSync(file, code, { lang, astType, sourceType, preserveParens: true });
  const asModule = parseAs('module');
  const [error] = asModule.errors;
  if (!error) return asModule.program;
  const asScript = parseAs('commonjs');
  if (!asScript.errors.length) return asScript.program;
  const line = code.slice(0, error.labels[0]?.start).split('\n').length;
  throw SyntaxError(`${error.message} on line ${line}`);
}

/** Where imports can be inserted: after the directives and leading comments, which only work at the top. */
function startOfCode({ body, end }: Program): number {
  const first = body.find((statement) => !('directive' in statement && statement.directive));
  const inner = first && 'declaration' in first ? first.declaration : first;
  const decorator = inner && 'decorators' in inner ? inner.decorators?.[0] : undefined;
  return Math.min(first?.start ?? end, decorator?.start ?? end);
}

/** Returns the edits, or `undefined` if the file needs none. Throws if the file cannot be parsed. */
export function transform(code: string, job: TransformJob, loadTools: () => ParserTools): MagicString | undefined {
  if (!mayChange(code, job)) return undefined;
  const tools = loadTools();
  const program = parse(code, job.file, tools);
  const { calls, importUses, statementStarts, importsTrueline, isCommonJs } = analyze(program, tools.visitorKeys);

  let prefix = '__trueline_';
  while (code.includes(prefix)) prefix += '_';
  const text = new tools.MagicString(code);
  const identify = createIdentify(new Set(job.loggers));
  const stripper = createStripper(text, statementStarts, !!job.strip?.dropArguments);
  const sites = createSiteWriter(text, job.file, `${prefix}site`);
  let [usesTrueline, hasLabels, hasStripped] = [importsTrueline, false, false];

  for (const call of calls) {
    if (stripper.isRemoved(call.node.start)) continue;
    const identifyHere = (node: Node): Identity => identify(node, call.scope);
    const callee = identifyHere(call.node.callee);
    if (typeof callee !== 'string') continue;
    const [owner, method] = callee.split('.');
    const isOurs = owner === 'logger';
    if (!(isOurs || (owner === 'console' && job.strip?.console)) || !isMethodName(method)) continue;
    usesTrueline ||= isOurs;
    if (job.strip && isBelow(method, job.strip.below)) {
      stripper.strip(call, createEffects(identifyHere));
      hasStripped = true;
    } else if (isOurs) {
      if (job.sites) sites.add(call, method);
      if (job.labels && addLabels(text, call.node, method, `${prefix}label`, identifyHere)) hasLabels = true;
    }
  }

  const siteCode = sites.declarations(`${prefix}at`);
  const needed = [...(siteCode ? ['at'] : []), ...(hasLabels ? ['label'] : [])];
  const names = needed.map((name) => `${name}${isCommonJs ? ':' : ' as'} ${prefix}${name}`).join(', ');
  const preload = usesTrueline && JSON.stringify(job.preload);
  const head = [
    preload && (isCommonJs ? `require(${preload}); ` : `import ${preload}; `),
    names && (isCommonJs ? `const { ${names} } = require("trueline"); ` : `import { ${names} } from "trueline"; `),
  ].filter(Boolean);
  if (head.length) text.prependLeft(startOfCode(program), head.join(''));
  if (siteCode) text.append(`\n${siteCode}`);

  // TypeScript drops an unused import, and with it the module's side effects. So stripped imports are kept in use.
  const strippedImports = new Set(importUses.filter(({ start }) => stripper.isRemoved(start)).map(({ name }) => name));
  if (strippedImports.size && /\.[cm]?tsx?$/.test(job.file))
    text.append(`\n;() => [${[...strippedImports].join(', ')}];`);

  // The parser's result stays in memory until a full garbage collection. Detach the tree so that it is freed sooner.
  program.body = [];
  return hasStripped || head.length ? text : undefined;
}
