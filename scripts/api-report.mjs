// The public surface of the built package. `npm run api` writes it to api/, and a test compares the two.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));

const parse = (path) => ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);

const entries = Object.entries(exports)
  .filter(([, conditions]) => conditions.import)
  .map(([path, conditions]) => ({ name: `trueline${path.slice(1)}`, file: parse(conditions.import.types) }));

/** Each entry's declarations without their comments, by the path of its file in api/. */
export const reports = Object.fromEntries(
  entries.map(({ name, file }) => [
    `api/${name.replaceAll('/', '-')}.txt`,
    ts.createPrinter({ removeComments: true }).printFile(file),
  ]),
);

const nameOf = (node) => (node.declarationList?.declarations[0] ?? node).name?.text;
const isDocumented = (node) => !!node.jsDoc?.length;
const isOptionsType = (name) => /Options$|Props$|^Limits$/.test(name);

const exportedNames = (file) =>
  file.statements
    .filter(ts.isExportDeclaration)
    .flatMap((list) => list.exportClause.elements.map((element) => (element.propertyName ?? element.name).text));

/** Lists the export if it has no doc comment and, for a type of options, each member that has none. */
function undocumentedParts(file, name) {
  const declarations = file.statements.filter((node) => nameOf(node) === name);
  const options = isOptionsType(name) ? (declarations[0]?.members ?? []) : [];
  const undocumentedOptions = options
    .filter((option) => !isDocumented(option) && nameOf(option) !== 'children')
    .map((option) => `${name}.${nameOf(option)}`);
  return declarations.some(isDocumented) ? undocumentedOptions : [name, ...undocumentedOptions];
}

/** The exports and options that have no doc comment, each after the name of its entry. */
export const undocumented = entries.flatMap(({ name: entry, file }) =>
  exportedNames(file)
    .flatMap((name) => undocumentedParts(file, name))
    .map((part) => `${entry}: ${part}`),
);

if (import.meta.filename === process.argv[1]) {
  mkdirSync('api', { recursive: true });
  for (const [path, text] of Object.entries(reports)) writeFileSync(path, text);
}
