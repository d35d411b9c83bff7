import { join, relative } from 'node:path';
import ts from 'typescript';
import { writeFiles } from './consumer.mjs';

/** Compiles `code` in a project with `skipLibCheck` off. Returns the errors in it and in the package's declarations. */
export function typeErrors(cwd, file, code, compilerOptions) {
  writeFiles(cwd, { [file]: code });
  const defaults = { strict: true, target: 'es2022', module: 'nodenext', types: [] };
  const { options, errors } = ts.convertCompilerOptionsFromJson({ ...defaults, ...compilerOptions }, cwd);
  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => cwd };
  const program = ts.createProgram([join(cwd, file)], options, host);
  // Other packages' declarations take seconds to check, and are not ours to mend.
  const isOurs = ({ fileName }) => fileName.endsWith(`/${file}`) || fileName.includes('/node_modules/trueline/');
  const inFiles = program
    .getSourceFiles()
    .filter(isOurs)
    .flatMap((source) => ts.getPreEmitDiagnostics(program, source));
  return [...errors, ...inFiles].map(
    ({ file, messageText }) =>
      `${file ? relative(cwd, file.fileName) : 'options'}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
  );
}
