import { join } from 'node:path';
import ts from 'typescript';
import { packageIn, readJson } from './projects.mjs';

/** By path. Parsing the frameworks' types is most of a compilation, and they are the same for each project. */
const parsed = new Map();

/** The TypeScript program of a project, by its own tsconfig.json. */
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
    if (!parsed.has(path)) parsed.set(path, parse(path, ...rest));
    return parsed.get(path);
  };
  const program = ts.createProgram({ rootNames: fileNames, options, host, configFileParsingDiagnostics: errors });
  const packageFiles = program.getSourceFiles().filter((file) => file.fileName.startsWith(packageIn(project)));
  const programFiles = fileNames.map((name) => program.getSourceFile(name));
  return { project, program, host, programFiles, packageFiles };
}

/** As `tsc` prints them. The package's own types are checked too, since a broken one would pass as `any`. */
export function typeErrors({ program, host, programFiles, packageFiles }) {
  const inFiles = [...programFiles, ...packageFiles].flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  const general = [...program.getConfigFileParsingDiagnostics(), ...program.getOptionsDiagnostics()];
  return ts.formatDiagnostics([...general, ...inFiles], host);
}
