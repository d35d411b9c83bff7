// Lets a `*.compat.spec.ts` import the libraries in compat/ by name.
// Jest's `modulePaths` would not do, since it prefers any version that a tool happens to bring into the root package.
const { join } = require('node:path');
const { devDependencies } = require('../compat/package.json');

const COMPAT = join(__dirname, '../compat');

const isCompatLibrary = (request) => Object.keys(devDependencies).some((name) => `${request}/`.startsWith(`${name}/`));

module.exports = (request, options) => {
  const isFromOurCode = !options.basedir.includes('node_modules');
  const basedir = isFromOurCode && isCompatLibrary(request) ? COMPAT : options.basedir;
  return options.defaultResolver(request, { ...options, basedir });
};
