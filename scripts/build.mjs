// Builds dist/: an ES module, a CommonJS file and types for each entry, and the script-tag bundles.
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import terser from '@rollup/plugin-terser';
import { ngPackagr } from 'ng-packagr';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import ts from 'typescript';
import { compile, entryOf, external, inputMaps, viewerAsText } from './rollup-plugins.mjs';

// DevTools hides ignore-listed frames, so stacks start in the app's own code.
const maps = { sourcemap: true, sourcemapIgnoreList: () => true };

async function write(options, outputs) {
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

const modules = (name, input, plugins, { endings = ['js', 'cjs'], ...extra } = {}) =>
  write(
    { input: { [name]: input }, plugins },
    endings.map((ending) => ({
      dir: 'dist',
      entryFileNames: (chunk) =>
        chunk.name === name ? `${name}.${ending}` : `${name}-${basename(chunk.name)}.${ending}`,
      chunkFileNames: `${name}-[name].${ending}`,
      ...FORMATS[ending],
      ...maps,
      ...extra,
    })),
  );

const types = (name, input) =>
  write(
    { input, plugins: [dts()] },
    ['d.ts', 'd.cts'].map((ending) => ({ file: `dist/${name}.${ending}` })),
  );

/** The script of a report. It stands inside a `script` element, which these two could end. */
async function buildViewer() {
  const input = 'projects/overlay/src/viewer/main.ts';
  const bundle = await rollup({ input, plugins: [...compile(), terser()], treeshake: { moduleSideEffects: false } });
  const { output } = await bundle.generate({ format: 'iife', inlineDynamicImports: true });
  const { code } = output[0];
  if (/<\/script|<!--/i.test(code)) throw Error('The viewer cannot be put in a script element.');
  return `/*! Trueline, with Preact and @jridgewell/trace-mapping. MIT licences. */${code.trim()}`;
}

const viewer = viewerAsText(await buildViewer());

async function entry(name, extra) {
  await modules(name, entryOf(name), [viewer, ...compile()], extra);
  await types(name, entryOf(name));
}

const script = (file, input, extra) =>
  write({ input, plugins: [viewer, ...compile(), inputMaps, terser()] }, [
    { file: `dist/${file}`, format: 'iife', name: 'Trueline', inlineDynamicImports: true, ...maps, ...extra },
  ]);

/** ng-packagr compiles against types, and leaves `#core/…` for Rollup to bundle. */
function coreTypes() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const output = { noEmit: false, declaration: true, emitDeclarationOnly: true, outDir: '.cache/core-types' };
  const files = ts.sys.readDirectory('projects/core/src', ['.ts'], ['**/*.spec.ts', '**/spec-support.ts']);
  ts.createProgram(files, { ...options, ...output, rootDir: 'projects/core/src' }).emit();
}

async function angular() {
  coreTypes();
  await ngPackagr()
    .forProject('projects/angular/ng-package.json')
    .withTsConfig('projects/angular/tsconfig.lib.json')
    .build();
  for (const name of ['angular', 'angular-http', 'angular-router', 'angular-testing']) {
    // `.mjs` is the ending that jest-preset-angular transforms.
    const input = `.cache/angular/fesm2022/trueline-${name}.mjs`;
    await modules(name, input, [inputMaps, ...compile()], { endings: ['mjs', 'cjs'] });
    for (const ending of ['d.mts', 'd.cts'])
      cpSync(`.cache/angular/types/trueline-${name}.d.ts`, `dist/${name}.${ending}`);
  }
  await modules('schematics/ng-add', 'projects/angular/schematics/ng-add.ts', compile(), { endings: ['cjs'] });
  for (const file of ['collection.json', 'schema.json'])
    cpSync(`projects/angular/schematics/${file}`, `dist/schematics/${file}`);
}

async function plugin() {
  await entry('plugin');
  // `require` gives the plugin itself, which CommonJS types say with `export =`.
  const declared = readFileSync('dist/plugin.d.cts', 'utf8')
    .replace('export { trueline as default };', 'export = trueline;')
    .replace(/^export type \{.*\};$/m, 'declare namespace trueline {\n  $&\n}');
  writeFileSync('dist/plugin.d.cts', declared);
}

async function first() {
  await modules('first', entryOf('first'), compile());
  for (const ending of ['d.ts', 'd.cts']) writeFileSync(`dist/first.${ending}`, 'export {};\n');
}

async function cli() {
  await modules('cli', 'projects/cli/src/main.ts', [viewer, ...compile()], {
    endings: ['js'],
    banner: '#!/usr/bin/env node',
  });
  chmodSync('dist/cli.js', 0o755);
}

function licenses(names) {
  const notice = (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`;
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', names.map(notice).join('\n---\n\n'));
}

rmSync('dist', { recursive: true, force: true });
await entry('core');
await modules('core.node', entryOf('core'), compile('node'));
for (const name of ['overlay', 'rxjs', 'testing']) await entry(name);
// A file for each module, or Next.js would emit the overlay for an app that does not use it.
await entry('react', {
  banner: "'use client';",
  preserveModules: true,
});
await script('trueline.global.js', 'dist/core.js');
await script('trueline-overlay.global.js', entryOf('overlay'), { extend: true, globals: { trueline: 'Trueline' } });
await plugin();
await cli();
await first();
await angular();
licenses(['preact', '@jridgewell/trace-mapping', '@jridgewell/sourcemap-codec', '@jridgewell/resolve-uri']);
