import { join } from 'node:path';
import ts from 'typescript';
import { entriesOf, packageIn, readJson } from './projects.mjs';

/** Parsed files, by path. Most of a compilation goes into parsing the frameworks' types, which all projects share. */
const parsedFiles = new Map();

/** Compiles a project with its own tsconfig.json. The types of every entry point are included, imported or not. */
export function compile(project) {
  const config = readJson(project, 'tsconfig.json');
  const { options, fileNames, errors } = ts.parseJsonConfigFileContent(
    config,
    ts.sys,
    project,
    undefined,
    join(project, 'tsconfig.json'),
  );
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getSourceFile = (path, ...rest) => {
    if (!parsedFiles.has(path)) parsedFiles.set(path, parse(path, ...rest));
    return parsedFiles.get(path);
  };
  const typesPathOf = (entry) =>
    ts.resolveModuleName(entry, join(project, 'any.ts'), options, host).resolvedModule.resolvedFileName;
  const rootNames = [...fileNames, ...entriesOf(project).map(typesPathOf)];
  const program = ts.createProgram({ rootNames, options, host, configFileParsingDiagnostics: errors });
  const packageFiles = program.getSourceFiles().filter((file) => file.fileName.startsWith(packageIn(project)));
  const programFiles = fileNames.map((name) => program.getSourceFile(name));
  const entryFiles = entriesOf(project).map((entry) => ({ entry, file: program.getSourceFile(typesPathOf(entry)) }));
  return { project, program, host, programFiles, packageFiles, entryFiles };
}

/** Returns the errors as `tsc` prints them. It also checks the package's types, since a broken type acts as `any`. */
export function typeErrors({ program, host, programFiles, packageFiles }) {
  const inFiles = [...programFiles, ...packageFiles].flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  const general = [...program.getConfigFileParsingDiagnostics(), ...program.getOptionsDiagnostics()];
  return ts.formatDiagnostics([...general, ...inFiles], host);
}
