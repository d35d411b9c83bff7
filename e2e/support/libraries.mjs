// Files in e2e/ and bench/ import the libraries in compat/ by name. These helpers are for the cases where that fails.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { COMPAT, COMPAT_LIBRARIES } from '../../scripts/compat.mjs';
import { ROOT } from './server.mjs';

/** Code that runs in this folder, or below it, can import the libraries and the built package by name. */
export const E2E = join(ROOT, 'e2e');

/** The path from the repository's root to a file of an installed package, such as `axe-core/axe.min.js`. */
export function libraryFile(file) {
  const found = [`compat/node_modules/${file}`, `node_modules/${file}`].find((path) => existsSync(join(ROOT, path)));
  if (!found) throw Error(`${file} is not installed. Run: npm run install:compat`);
  return found;
}

/** esbuild's `alias` option for an older React, `'18.3'` or `'19.1'`: `bundle(file, { alias: olderReact('18.3') })`. */
export const olderReact = (version) => ({
  react: join(ROOT, libraryFile(`react-${version}`)),
  'react-dom': join(ROOT, libraryFile(`react-dom-${version}`)),
});

/** An esbuild plugin. It lets code that is given as a string import the libraries by name. */
export const compatLibraries = {
  name: 'compat-libraries',
  setup(build) {
    const filter = RegExp(`^(${COMPAT_LIBRARIES.join('|')})(/|$)`);
    build.onResolve({ filter }, ({ path, kind, importer }) =>
      importer === '<stdin>' ? build.resolve(path, { kind, resolveDir: COMPAT }) : undefined,
    );
  },
};
