import { basename } from 'node:path';
import { build } from 'esbuild';
import { compatLibraries } from './libraries.mjs';
import { ROOT } from './server.mjs';

/** Bundles a file, or `{ code }`, against the built package. Returns routes for `serve`; the entry is `/main.js`. */
export async function bundle(entry, options = {}) {
  const { outputFiles } = await build({
    ...(entry.code ? { stdin: { contents: entry.code, resolveDir: ROOT, loader: 'tsx' } } : { entryPoints: [entry] }),
    absWorkingDir: ROOT,
    entryNames: 'main',
    outdir: '.',
    bundle: true,
    format: 'esm',
    target: 'es2022',
    sourcemap: true,
    write: false,
    logLevel: 'error',
    // The repository's tsconfig.json would resolve `trueline` to the sources, and not to dist/.
    tsconfigRaw: { compilerOptions: { jsx: 'react-jsx', experimentalDecorators: true } },
    ...options,
    plugins: [compatLibraries, ...(options.plugins ?? [])],
  });
  return Object.fromEntries(outputFiles.map(({ path, text }) => [`/${basename(path)}`, text]));
}
