import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { transform } from 'esbuild';
import esbuild from 'rollup-plugin-esbuild';
import { FLOOR } from './floor.mjs';

const TARGET = ['es2022', ...Object.entries(FLOOR).map((each) => each.join(''))];

export const entryOf = (project) => `projects/${project}/src/index.ts`;

// The overlay's lazy chunks get their own copy of the core's stateless parts, such as the filter language.
// If they imported those parts from dist/core.js, an app's bundler would put them in the app's first chunk.
const needsOwnCopyOfCore = (id, importer) =>
  id === 'trueline' && /(overlay[\\/]src[\\/](panel|persist|viewer)|explain[\\/]src)[\\/]/.test(importer);

export const external = (id, importer) =>
  /^(node:|(trueline|react|rxjs|@angular|@angular-devkit|@schematics)(\/|$))/.test(id) &&
  !needsOwnCopyOfCore(id, importer);

const DEFAULT_HUB = resolve('projects/core/src/hub/default-hub.ts');
const WITHOUT_DEFAULT_HUB = 'export let hub, configure, createLogger;';

/**
 * Gives the debug tools' chunk its own copy of the core, for the same reason. That copy has no default hub, since the
 * loader passes the app's.
 */
export const ownCopyOfCore = {
  name: 'own-copy-of-core',
  resolveId: (id) => (id === 'trueline' ? resolve(entryOf('core')) : null),
  load: (id) => (id === DEFAULT_HUB ? { code: WITHOUT_DEFAULT_HUB, map: { mappings: '' } } : null),
};

/** Points imports at files that another step of the build writes. `files` has each file's name in dist/, by import. */
export const builtElsewhere = (files) => ({
  name: 'built-elsewhere',
  resolveId: (id) => (Object.hasOwn(files, id) ? { id: `./${files[id]}`, external: true } : null),
});

/** In the build for React Native, a file such as `capture-errors.native.ts` takes the place of `capture-errors.ts`. */
export const nativeVariants = {
  name: 'native-variants',
  resolveId(id, importer) {
    const variant = id.startsWith('.') && resolve(dirname(importer), `${id}.native.ts`);
    return variant && existsSync(variant) ? variant : null;
  },
};

const cssAsText = {
  name: 'css-as-text',
  async transform(css, id) {
    if (!id.endsWith('.css')) return null;
    const { code } = await transform(css, { loader: 'css', minify: true, target: TARGET });
    return { code: `export default ${JSON.stringify(code.trim())};`, map: { mappings: '' } };
  },
};

/** Replaces the placeholder module viewer-code.ts with the built viewer, as a string. */
export const viewerAsText = (code) => ({
  name: 'viewer-as-text',
  load: (id) =>
    id.endsWith('viewer-code.ts')
      ? { code: `export const viewerCode = ${JSON.stringify(code)};`, map: { mappings: '' } }
      : null,
});

/** The plugins that compile our sources. `output` chooses the module behind `#output`: 'browser' or 'node'. */
export const compile = (output = 'browser') => [
  {
    name: 'aliases',
    resolveId(id, importer) {
      if (id === '#output') return resolve(`projects/core/src/output/${output}-output.ts`);
      // `#terminal` or `#core/model/level`: code that is bundled into each entry that uses it.
      const [, project, file = 'index'] = /^#([\w-]+)(?:\/(.*))?$/.exec(id) ?? [];
      if (project) return resolve(`projects/${project}/src/${file}.ts`);
      return needsOwnCopyOfCore(id, importer) ? resolve(entryOf('core')) : null;
    },
  },
  nodeResolve({ extensions: ['.ts', '.tsx', '.mjs', '.js'] }),
  cssAsText,
  // Every supported browser has `\p{…}`. Left in a literal, it can be compiled by Metro for a Hermes that lacks it.
  esbuild({ target: TARGET, supported: { 'regexp-unicode-property-escapes': true }, include: /\.tsx?$/ }),
];

/** Loads an already built file with its source map, so that the new map still leads to the TypeScript sources. */
export const inputMaps = {
  name: 'input-maps',
  load: (id) =>
    !id.includes('node_modules') && existsSync(`${id}.map`)
      ? { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') }
      : null,
};
