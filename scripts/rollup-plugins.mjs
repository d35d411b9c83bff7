import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { transform } from 'esbuild';
import esbuild from 'rollup-plugin-esbuild';
import { FLOOR } from './floor.mjs';

const TARGET = ['es2022', ...Object.entries(FLOOR).map((each) => each.join(''))];

export const entryOf = (project) => `projects/${project}/src/index.ts`;

// The overlay's lazy chunks get their own copy of the core's stateless parts, such as the filter language.
// Taken from the core's file, those would land in the chunk that an app loads first.
const wantsOwnCore = (id, importer) =>
  id === 'trueline' && /overlay[\\/]src[\\/](panel|persist|viewer)[\\/]/.test(importer);

export const external = (id, importer) =>
  /^(node:|(trueline|react|rxjs|@angular|@angular-devkit|@schematics)(\/|$))/.test(id) && !wantsOwnCore(id, importer);

const cssAsText = {
  name: 'css-as-text',
  async transform(css, id) {
    if (!id.endsWith('.css')) return null;
    const { code } = await transform(css, { loader: 'css', minify: true, target: TARGET });
    return { code: `export default ${JSON.stringify(code.trim())};`, map: { mappings: '' } };
  },
};

/** Puts the built viewer, as a string, in the place of the module that stands for it. */
export const viewerAsText = (code) => ({
  name: 'viewer-as-text',
  load: (id) =>
    id.endsWith('viewer-code.ts')
      ? { code: `export const viewerCode = ${JSON.stringify(code)};`, map: { mappings: '' } }
      : null,
});

export const compile = (output = 'browser') => [
  {
    name: 'aliases',
    resolveId(id, importer) {
      if (id === '#output') return resolve(`projects/core/src/output/${output}-output.ts`);
      // `#terminal` or `#core/model/level`: code that is bundled into each entry that uses it.
      const [, project, file = 'index'] = /^#([\w-]+)(?:\/(.*))?$/.exec(id) ?? [];
      if (project) return resolve(`projects/${project}/src/${file}.ts`);
      return wantsOwnCore(id, importer) ? resolve(entryOf('core')) : null;
    },
  },
  nodeResolve({ extensions: ['.ts', '.tsx', '.mjs', '.js'] }),
  cssAsText,
  esbuild({ target: TARGET, include: /\.tsx?$/ }),
];

/** Lets the map of a file that we built lead on to its TypeScript sources. */
export const inputMaps = {
  name: 'input-maps',
  load: (id) =>
    !id.includes('node_modules') && existsSync(`${id}.map`)
      ? { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') }
      : null,
};
