// Finds out whether a program uses all of its package. Each `…Usage` function takes the result of `compile`, and
// returns a map from each name that the package offers to whether the program uses it.
import { basename, join } from 'node:path';
import ts from 'typescript';
import { mustRun } from '../support/node.mjs';
import { entriesOf, packageIn, readJson, scriptBundlesOf } from './projects.mjs';

function nodesIn(roots) {
  const nodes = [];
  function visit(node) {
    nodes.push(node);
    ts.forEachChild(node, visit);
  }
  roots.forEach(visit);
  return nodes;
}

export function entryUsage({ project, programFiles }) {
  const imports = nodesIn(programFiles).filter(ts.isImportDeclaration);
  const imported = imports.map((node) => node.moduleSpecifier.text);
  return new Map(entriesOf(project).map((entry) => [entry, imported.includes(entry)]));
}

export function exportUsage(compiled) {
  const checker = compiled.program.getTypeChecker();
  const original = (symbol) => (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const symbolOf = (name) =>
    ts.isShorthandPropertyAssignment(name.parent)
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);

  // An import does not count as a use. A value counts only where it is evaluated, and not inside a type.
  const names = nodesIn(compiled.programFiles)
    .filter(ts.isIdentifier)
    .filter((name) => !ts.findAncestor(name, ts.isImportDeclaration));
  const inCode = names.filter((name) => !ts.findAncestor(name, ts.isTypeNode));
  const mentioned = new Set(names.map(symbolOf).map(original));
  const evaluated = new Set(inCode.map(symbolOf).map(original));

  const usage = new Map();
  for (const { entry, file } of compiled.entryFiles) {
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(file))) {
      const symbol = original(exported);
      const uses = symbol.flags & ts.SymbolFlags.Value ? evaluated : mentioned;
      usage.set(`${exported.name} from ${entry}`, uses.has(symbol));
    }
  }
  return usage;
}

/** The declarations of the members that a node reads, writes, implements or calls. */
function membersUsedBy(node, checker) {
  function declarationsIn(type, name) {
    const alternatives = type?.isUnion() ? type.types : [type];
    return alternatives.flatMap((each) => each?.getProperty(name)?.declarations ?? []);
  }

  if (ts.isPropertyAccessExpression(node)) return checker.getSymbolAtLocation(node.name)?.declarations ?? [];
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return [checker.getResolvedSignature(node)?.declaration];
  if (ts.isObjectBindingPattern(node)) {
    const type = checker.getTypeAtLocation(node);
    return node.elements.flatMap((element) => declarationsIn(type, (element.propertyName ?? element.name).getText()));
  }
  if (ts.isObjectLiteralExpression(node) || ts.isJsxAttributes(node)) {
    const type = checker.getContextualType(node);
    return node.properties.flatMap(({ name }) => (name ? declarationsIn(type, name.text) : []));
  }
  if (ts.isJsxElement(node) && node.children.length)
    return declarationsIn(checker.getContextualType(node.openingElement.attributes), 'children');
  // A function that is passed where an interface is expected uses that interface's call signature.
  if (ts.isArrowFunction(node)) {
    const signatures = checker.getContextualType(node)?.getCallSignatures() ?? [];
    return signatures.map((signature) => signature.declaration);
  }
  return [];
}

function isPublicMember(node) {
  if (!ts.isTypeElement(node) && !ts.isClassElement(node)) return false;
  // A member in a generic constraint belongs to the caller's type, and not to the package.
  if (ts.findAncestor(node, ts.isTypeParameterDeclaration)) return false;
  // Only Angular's injector calls a constructor that has no parameters.
  if (ts.isConstructorDeclaration(node) && !node.parameters.length) return false;
  // Private members start with `#`, and Angular's generated ones with `ɵ`.
  return !/^[#ɵ]/.test(node.name?.getText() ?? '');
}

/** Returns a name such as `ShippingOptions.batch.delay`. A call signature has no name, and ends in `()`. */
function pathOf(member) {
  const path = [];
  for (let node = member; node; node = node.parent) if (node.name) path.unshift(node.name.getText());
  return `${path.join('.')}${member.name ? '' : '()'}`;
}

/** Covers every member in the type files, so that nested options and those of unnamed types count too. */
export function memberUsage(compiled) {
  const checker = compiled.program.getTypeChecker();
  const used = new Set(nodesIn(compiled.programFiles).flatMap((node) => membersUsedBy(node, checker)));

  const usage = new Map();
  for (const { entry, file } of compiled.entryFiles) {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(file));
    const exportedDeclarations = new Set(exported.map((each) => checker.getAliasedSymbol(each).valueDeclaration));
    // A program cannot reach a constant that is not exported. It is in the file only because a type uses its keys.
    const isReachable = (member) => {
      const constant = ts.findAncestor(member, ts.isVariableDeclaration);
      return !constant || exportedDeclarations.has(constant);
    };
    for (const member of nodesIn([file]).filter(isPublicMember).filter(isReachable)) {
      const name = `${pathOf(member)} from ${entry}`;
      // Overloads share a name, and the program must use each of them.
      usage.set(name, used.has(member) && (usage.get(name) ?? true));
    }
  }
  return usage;
}

const stringsIn = (nodes) => nodes.filter(ts.isStringLiteral).map((node) => node.text);

/** Covers the commands and flags in the help texts. Any array of strings that is passed to a function is a command line. */
export async function flagUsage({ project, programFiles }) {
  const bin = join(packageIn(project), readJson(packageIn(project), 'package.json').bin.trueline);
  const helpOf = async (...command) => (await mustRun(process.execPath, [bin, ...command, '--help'])).stdout;
  const flagsIn = (help) => help.match(/--[a-z][a-z-]*/g) ?? [];
  const commandLines = nodesIn(programFiles)
    .filter((node) => ts.isArrayLiteralExpression(node) && ts.isCallExpression(node.parent))
    .map((array) => stringsIn(array.elements).map((word) => word.split('=')[0]));
  const linesStarting = (word) => commandLines.filter(([first]) => first === word);

  const usage = new Map();
  const mainHelp = await helpOf();
  for (const flag of flagsIn(mainHelp)) usage.set(flag, linesStarting(flag).length > 0);
  for (const command of mainHelp.match(/(?<=^ {2})[a-z]+/gm)) {
    const words = linesStarting(command).flat();
    usage.set(command, words.length > 0);
    for (const flag of flagsIn(await helpOf(command))) usage.set(`${command} ${flag}`, words.includes(flag));
  }
  return usage;
}

/** An option of a schematic counts as used if it is written out in a call of `runSchematic`. */
export function schematicUsage({ project, programFiles }) {
  const collection = join(packageIn(project), readJson(packageIn(project), 'package.json').schematics);
  const given = nodesIn(programFiles)
    .filter((node) => ts.isCallExpression(node) && node.expression.getText().endsWith('.runSchematic'))
    .flatMap(({ arguments: [name, options] }) => options.properties.map((each) => `${name.text} ${each.name.text}`));

  const usage = new Map();
  for (const [name, { schema }] of Object.entries(readJson(collection).schematics)) {
    for (const option of Object.keys(readJson(collection, '..', schema).properties))
      usage.set(`${name} ${option}`, given.includes(`${name} ${option}`));
  }
  return usage;
}

export function scriptBundleUsage({ project, programFiles }) {
  const fileNames = stringsIn(nodesIn(programFiles)).map((text) => basename(text));
  return new Map(scriptBundlesOf(project).map((bundle) => [bundle, fileNames.includes(bundle)]));
}
