// Writes docs/api/ from the doc comments. With --check it writes nothing, and fails if that folder is out of date.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Application, OptionDefaults, ReflectionFlag, ReflectionKind } from 'typedoc';
import { MarkdownTheme, MarkdownThemeContext, ModuleRouter } from 'typedoc-plugin-markdown';

const REFERENCE = 'docs/api';
const DRAFT = '.cache/api';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const sourceOf = (entry) => join('projects', entry === '.' ? 'core' : entry, 'src/index.ts');

/** The order of a page's sections, and of the members in a table. */
const KINDS = ['Function', 'Variable', 'Class', 'Interface', 'TypeAlias', 'Constructor', 'Property', 'Method'];

const OPTIONS = {
  name: 'API reference',
  entryPoints: Object.keys(exports)
    .filter((entry) => exports[entry].import)
    .map(sourceOf),
  plugin: ['typedoc-plugin-markdown'],
  theme: 'compact',
  out: DRAFT,
  logLevel: 'Warn',
  // The lint runs `tsc` too.
  skipErrorChecking: true,

  // Links to the manual are relative to docs/api/, so a test checks them there.
  validation: { notExported: true, invalidLink: true, invalidPath: false },
  // Written out, this read-only tuple would lose its rest element in TypeDoc.
  intentionallyNotExported: ['NonEmptyBatch'],
  // knip reads `@alias`.
  blockTags: [...OptionDefaults.blockTags, '@alias'],
  excludeTags: [...OptionDefaults.excludeTags, '@alias'],

  router: 'exports',
  flattenOutputFiles: true,
  readme: 'none',
  disableSources: true,
  hidePageHeader: true,
  hideBreadcrumbs: true,
  sortEntryPoints: false,
  groupOrder: ['Functions', 'Variables', 'Classes', 'Interfaces', 'Type Aliases', '*'],
  sort: ['kind', 'alphabetical'],
  kindSortOrder: KINDS,

  useCodeBlocks: true,
  expandObjects: true,
  expandParameters: true,
  parametersFormat: 'none',
  indexFormat: 'table',
  typeDeclarationFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideDefaults: true },
};

/** The members that a class or an interface declares itself. A constructor with no parameters says nothing. */
const ownMembers = ({ children = [] }) =>
  children.filter(
    (member) =>
      !member.inheritedFrom && !(member.kindOf(ReflectionKind.Constructor) && !member.signatures[0].parameters?.length),
  );

/** Puts a type's members in one table, and leaves out the "Returns" sections, which only repeat each signature. */
class CompactTheme extends MarkdownTheme {
  getRenderContext(page) {
    const context = new MarkdownThemeContext(this, page, this.application.options);
    const { partials } = context;
    const sections = partials.body;
    partials.signatureReturns = () => '';
    partials.hierarchy = ({ types, isTarget }) =>
      isTarget ? '' : `Extends ${types.map((type) => partials.someType(type)).join(', ')}.`;
    partials.body = (model, options) => {
      if (model.kindOf([ReflectionKind.Project, ReflectionKind.Module])) return sections(model, options);
      const members = ownMembers(model);
      if (!members.length) return '';
      return partials.propertiesTable(members).replace('| Property |', '| Member |').replaceAll('| `public` |', '| |');
    };
    return context;
  }
}

/** Gives anchors only to exports. GitHub numbers a repeated anchor by the headings, and members have none. */
class ExportsRouter extends ModuleRouter {
  buildAnchors(target, page) {
    if (target.parent?.kindOf(ReflectionKind.Module)) super.buildAnchors(target, page);
  }
}

/** TypeDoc calls a destructured parameter `__namedParameters`, and a table shows one that has a default as required. */
function mendParameters(project) {
  for (const parameter of project.getReflectionsByKind(ReflectionKind.Parameter)) {
    if (parameter.name === '__namedParameters') parameter.name = 'options';
    if (parameter.defaultValue) parameter.setFlag(ReflectionFlag.Optional);
  }
}

/** TypeDoc's own check would also ask for a comment on each part of an inline type. */
function checkComments(project, logger) {
  const exported = project.children.flatMap((entry) => entry.children ?? []);
  const hasComment = (each) => each.hasComment() || each.signatures?.some((signature) => signature.hasComment());
  for (const each of [...project.children, ...exported, ...exported.flatMap(ownMembers)]) {
    if (!hasComment(each)) logger.warn(`${each.getFriendlyFullName()} has no doc comment`);
  }
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

async function writeDraft() {
  const app = await Application.bootstrapWithPlugins(OPTIONS);
  app.renderer.defineTheme('compact', CompactTheme);
  app.renderer.defineRouter('exports', ExportsRouter);
  // Loading only the entry points and their imports is quicker than loading all that tsconfig.json includes.
  app.options.setCompilerOptions(OPTIONS.entryPoints, app.options.getCompilerOptions(app.logger));
  const project = await app.convert();
  if (project) {
    mendParameters(project);
    app.validate(project);
    checkComments(project, app.logger);
    await app.generateOutputs(project);
  }
  if (app.logger.hasErrors() || app.logger.hasWarnings()) fail('Fix the doc comments that are named above.');
}

function stalePages() {
  const pagesIn = (folder) => (existsSync(folder) ? readdirSync(folder) : []);
  const read = (path) => existsSync(path) && readFileSync(path, 'utf8');
  const pages = new Set([...pagesIn(DRAFT), ...pagesIn(REFERENCE)]);
  return [...pages].filter((page) => read(join(DRAFT, page)) !== read(join(REFERENCE, page)));
}

await writeDraft();
if (process.argv.includes('--check')) {
  const stale = stalePages();
  if (stale.length) fail(`${REFERENCE} is out of date: ${stale.join(', ')}. Run: npm run api`);
} else {
  rmSync(REFERENCE, { recursive: true, force: true });
  cpSync(DRAFT, REFERENCE, { recursive: true });
}
