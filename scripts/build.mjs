// Builds dist/: an ES module, a CommonJS file and types for each entry, and the script-tag bundles.
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import terser from '@rollup/plugin-terser';
import { ngPackagr } from 'ng-packagr';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import ts from 'typescript';
import { writeEntryFolders } from './entry-folders.mjs';
import {
  builtElsewhere,
  compile,
  entryOf,
  external,
  inputMaps,
  nativeVariants,
  ownCopyOfCore,
  viewerAsText,
} from './rollup-plugins.mjs';
import { withWebTypes } from './web-types.mjs';
import { shortenPrivateProperties, shrink } from './shrink.mjs';

// DevTools hides ignore-listed frames, so stacks start in the app's own code.
const SOURCE_MAPS = { sourcemap: true, sourcemapIgnoreList: () => true };

async function writeBundle(options, outputs) {
  const bundle = await rollup({
    external,
    treeshake: { moduleSideEffects: false },
    onwarn(warning) {
      throw Error(warning.message);
    },
    ...options,
  });
  for (const output of outputs) await bundle.write(output);
  await bundle.close();
}

const FORMATS = {
  js: { format: 'es' },
  mjs: { format: 'es' },
  // Jest's default set-up cannot run `import()`.
  cjs: { format: 'cjs', dynamicImportInCjs: false },
};

const ANGULAR_ENTRIES = ['angular', 'angular-http', 'angular-router', 'angular-testing'];

/** The entries with a copy of the whole core, and the others that an app's first chunk may hold. */
const CORE_ENTRIES = ['core', 'tools-start'];
const FIRST_CHUNK_ENTRIES = ['overlay', 'react', 'angular', 'tools'];

function shrinkersFor(name, extension) {
  const isCore = CORE_ENTRIES.includes(name);
  const isShrunk = extension !== 'cjs' && (isCore || FIRST_CHUNK_ENTRIES.includes(name));
  return [...(isCore ? [shortenPrivateProperties] : []), ...(isShrunk ? shrink() : [])];
}

/** A server's output must stay redacted. This local constant hides whatever an app's bundler defines. */
const ALWAYS_WITH_RECORDER = { intro: 'const TRUELINE_HISTORY = true;' };

const buildModules = (name, input, plugins, { extensions = ['js', 'cjs'], isExternal = external, ...extra } = {}) =>
  writeBundle(
    { input: { [name]: input }, plugins, external: isExternal },
    extensions.map((extension) => ({
      dir: 'dist',
      entryFileNames: (chunk) =>
        chunk.name === name ? `${name}.${extension}` : `${name}-${basename(chunk.name)}.${extension}`,
      chunkFileNames: `${name}-[name].${extension}`,
      // Such imports have no names, and esbuild warns of those in a package with no side effects.
      hoistTransitiveImports: false,
      ...FORMATS[extension],
      ...SOURCE_MAPS,
      plugins: shrinkersFor(name, extension),
      ...extra,
    })),
  );

const buildTypes = (name, input) =>
  writeBundle(
    { input, plugins: [dts(), withWebTypes] },
    ['d.ts', 'd.cts'].map((extension) => ({ file: `dist/${name}.${extension}` })),
  );

/** Returns the viewer: the script that is embedded in each report. */
async function buildViewer() {
  const input = 'projects/overlay/src/viewer/main.ts';
  const bundle = await rollup({ input, plugins: [...compile(), terser()], treeshake: { moduleSideEffects: false } });
  const { output } = await bundle.generate({ format: 'iife', inlineDynamicImports: true });
  const { code } = output[0];
  // Either of these would break the `script` element that holds the viewer.
  if (/<\/script|<!--/i.test(code)) throw Error('The viewer cannot be put in a script element.');
  return `/*! Trueline, with Preact and @jridgewell/trace-mapping. MIT licences. */${code.trim()}`;
}

const viewer = viewerAsText(await buildViewer());

async function buildEntry(name, extra) {
  await buildModules(name, entryOf(name), [viewer, ...compile()], extra);
  await buildTypes(name, entryOf(name));
}

const buildScriptTagBundle = (file, input, extra) =>
  writeBundle({ input, plugins: [viewer, ...compile(), inputMaps, terser()] }, [
    { file: `dist/${file}`, format: 'iife', name: 'Trueline', inlineDynamicImports: true, ...SOURCE_MAPS, ...extra },
  ]);

/** The loader and the chunk that it loads are built apart, so that they share no module. */
async function buildTools() {
  for (const extension of ['js', 'cjs']) {
    const otherFiles = builtElsewhere({
      '#tools/start': `tools-start.${extension}`,
      './panel/mount': `overlay-mount.${extension}`,
    });
    const options = { extensions: [extension] };
    await buildModules('tools', entryOf('tools'), [otherFiles, ...compile()], options);
    await buildModules('tools-start', 'projects/tools/src/start.ts', [otherFiles, ownCopyOfCore, ...compile()], {
      ...options,
      isExternal: [],
      inlineDynamicImports: true,
    });
  }
  await buildTypes('tools', entryOf('tools'));
}

/** ng-packagr needs declarations to compile imports such as `#core/…`. Rollup bundles their code afterwards. */
function emitSharedTypes() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const output = { noEmit: false, declaration: true, emitDeclarationOnly: true, outDir: '.cache/types' };
  const sourcesOf = (project) =>
    ts.sys.readDirectory(`projects/${project}/src`, ['.ts'], ['**/*.spec.ts', '**/spec-support.ts']);
  const files = [...sourcesOf('core'), 'projects/angular/src/start-tools.ts', 'projects/tools/src/loader.ts'];
  ts.createProgram(files, { ...options, ...output, rootDir: 'projects' }).emit();
}

/** `.mjs` is the extension that jest-preset-angular transforms. */
async function buildAngularModules(extension) {
  const otherFiles = builtElsewhere({
    '#angular/start-tools': `angular-start-tools.${extension}`,
    '#tools/start': extension === 'cjs' ? 'tools-start.cjs' : 'tools-start.js',
  });
  const plugins = [otherFiles, inputMaps, ...compile()];
  const options = { extensions: [extension] };
  const compiled = (name) => `.cache/angular/fesm2022/trueline-${name}.mjs`;
  // The one CommonJS file serves browsers and servers alike.
  const serverName = extension === 'cjs' ? 'angular' : 'angular.node';
  await buildModules(serverName, compiled('angular'), plugins, { ...options, ...ALWAYS_WITH_RECORDER });
  for (const name of ANGULAR_ENTRIES.filter((each) => each !== serverName))
    await buildModules(name, compiled(name), plugins, options);
  await buildModules('angular-start-tools', 'projects/angular/src/start-tools.ts', plugins, options);
}

async function buildAngular() {
  emitSharedTypes();
  await ngPackagr()
    .forProject('projects/angular/ng-package.json')
    .withTsConfig('projects/angular/tsconfig.lib.json')
    .build();
  for (const extension of ['mjs', 'cjs']) await buildAngularModules(extension);
  for (const name of ANGULAR_ENTRIES) {
    for (const extension of ['d.mts', 'd.cts'])
      cpSync(`.cache/angular/types/trueline-${name}.d.ts`, `dist/${name}.${extension}`);
  }
  await buildModules('schematics/ng-add', 'projects/angular/schematics/ng-add.ts', compile(), { extensions: ['cjs'] });
  for (const file of ['collection.json', 'schema.json'])
    cpSync(`projects/angular/schematics/${file}`, `dist/schematics/${file}`);
}

async function buildPlugin() {
  await buildEntry('plugin');
  // `require` returns the plugin itself, and not `{ default }`. CommonJS types declare that with `export =`.
  const declared = readFileSync('dist/plugin.d.cts', 'utf8')
    .replace('export { trueline as default };', 'export = trueline;')
    .replace(/^export type \{.*\};$/m, 'declare namespace trueline {\n  $&\n}');
  writeFileSync('dist/plugin.d.cts', declared);
}

async function buildFirst() {
  await buildModules('first', entryOf('first'), compile());
  for (const extension of ['d.ts', 'd.cts']) writeFileSync(`dist/first.${extension}`, 'export {};\n');
}

async function buildCli() {
  await buildModules('cli', 'projects/cli/src/main.ts', [viewer, ...compile()], {
    extensions: ['js'],
    banner: '#!/usr/bin/env node',
  });
  chmodSync('dist/cli.js', 0o755);
}

function writeLicenses(names) {
  const notice = (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`;
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', names.map(notice).join('\n---\n\n'));
}

rmSync('dist', { recursive: true, force: true });
await buildEntry('core');
await buildModules('core.node', entryOf('core'), compile('node'), ALWAYS_WITH_RECORDER);
for (const name of ['overlay', 'rxjs', 'testing']) await buildEntry(name);
// Each module gets its own file. From a single file, Next.js emits the overlay even for an app that does not use it.
await buildEntry('react', {
  banner: "'use client';",
  preserveModules: true,
});
await buildScriptTagBundle('trueline.global.js', 'dist/core.js');
await buildScriptTagBundle('trueline-overlay.global.js', entryOf('overlay'), {
  extend: true,
  globals: { trueline: 'Trueline' },
});
await buildTools();
// One file serves `import` and `require`. Given two, Metro bundles both.
for (const name of ['core', 'overlay', 'tools'])
  await buildModules(`${name}.native`, entryOf(name), [nativeVariants, ...compile()], { extensions: ['cjs'] });
await buildPlugin();
await buildCli();
await buildFirst();
await buildAngular();
writeEntryFolders();
writeLicenses(['preact', '@jridgewell/trace-mapping', '@jridgewell/sourcemap-codec', '@jridgewell/resolve-uri']);
