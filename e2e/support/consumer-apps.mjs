// Small apps that install the packed package. Each says how to set it up, build it and serve it.
// `lockfile` names the folder of e2e/installs/ that lists the app's other packages.
import { cpSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { writeFiles } from './consumer.mjs';
import { mustRun, run } from './node.mjs';
import { ROOT } from './server.mjs';

const copySources = (cwd, ...folders) =>
  folders.forEach((folder) => cpSync(join(ROOT, 'e2e/consumers', folder), cwd, { recursive: true }));

/** Where an app keeps a newer Node than the one that runs the tests. */
const OWN_NODE = 'node_modules/.node';

/** Gives the app conda-forge's Node `major`, unless the running Node is new enough. */
async function provideNode(cwd, major) {
  if (parseInt(process.versions.node) >= major) return;
  const args = ['create', '--yes', '--prefix', join(cwd, OWN_NODE), '--channel', 'conda-forge', `nodejs=${major}`];
  const { code, stderr } = await run('micromamba', args);
  if (code) throw Error(`This app needs Node ${major}. Run on it, or install micromamba (${code}).\n${stderr}`);
}

/** The environment for an app's commands. An app that has its own Node runs on that Node. */
export const envFor = (cwd) => ({
  PATH: [join(cwd, OWN_NODE, 'bin'), join(cwd, 'node_modules/.bin'), process.env.PATH].join(delimiter),
  NG_CLI_ANALYTICS: 'false',
  NEXT_TELEMETRY_DISABLED: '1',
});

export const runIn = (cwd, command) => mustRun('sh', ['-c', command], { cwd, env: envFor(cwd) });

function edit(cwd, file, change) {
  writeFiles(cwd, { [file]: change(readFileSync(join(cwd, file), 'utf8')) });
}

/** `extraSources` names a folder of e2e/consumers/ that is copied over the plain Angular app. */
function angular({ lockfile, nodeMajor, extraSources, options, builder = '@angular/build' }) {
  const compilerOptions = {
    strict: true,
    target: 'ES2022',
    module: 'preserve',
    experimentalDecorators: true,
    types: options?.ssr ? ['node'] : [],
  };
  const build = {
    builder: `${builder}:application`,
    options: {
      browser: 'src/main.ts',
      index: 'src/index.html',
      tsConfig: 'tsconfig.json',
      outputPath: 'dist',
      sourceMap: true,
      ...options,
    },
    configurations: { production: {} },
    defaultConfiguration: 'production',
  };
  const config = extraSources === 'angular-module' ? 'src/app/app.module.ts' : 'src/app/app.config.ts';
  return {
    lockfile,
    async setUp(cwd) {
      if (nodeMajor) await provideNode(cwd, nodeMajor);
      copySources(cwd, 'angular', ...(extraSources ? [extraSources] : []));
      writeFiles(cwd, {
        'angular.json': {
          version: 1,
          projects: { app: { projectType: 'application', root: '', sourceRoot: 'src', architect: { build } } },
        },
        'tsconfig.json': { compilerOptions, include: ['src'] },
      });
      // A second `ng add` must change nothing.
      await runIn(cwd, 'ng add trueline --skip-confirmation && ng add trueline --skip-confirmation');
      if (readFileSync(join(cwd, config), 'utf8').split('provideLogger(').length !== 2)
        throw Error('ng add did not add one provider');
    },
    // `ng add` turns the tools on in development only.
    turnToolsOn: (cwd) =>
      edit(cwd, config, (code) =>
        code.replace('withDebugTools()', "withDebugTools({ production: 'on' })").replace('isDevMode()', 'true'),
      ),
    removeOverlay: (cwd) => edit(cwd, config, (code) => code.replace(/withDebugTools\(.*|, withDebugTools/g, '')),
    build: 'ng build',
    entry: 'main.js',
    output: 'dist/browser',
    server: options?.ssr && 'node dist/server/server.mjs',
    file: 'app.ts',
  };
}

const removeDebugOverlayFrom = (file) => (cwd) =>
  edit(cwd, file, (code) =>
    code.replace('<DebugOverlay />', '').replace(/import \{ DebugOverlay }.*|DebugOverlay, /, ''),
  );

const react = (lockfile) => ({
  lockfile,
  setUp: (cwd) => copySources(cwd, 'react'),
  removeOverlay: removeDebugOverlayFrom('src/main.jsx'),
  build: 'vite build',
  output: 'dist',
  devServer: 'vite --port 0 --host 127.0.0.1',
  file: 'cart.jsx',
});

export const APPS = {
  'Angular 17, zone.js': angular({
    lockfile: 'angular-17',
    builder: '@angular-devkit/build-angular',
    options: { polyfills: ['zone.js'] },
  }),
  'Angular 18, zone.js': angular({
    lockfile: 'angular-18',
    options: { polyfills: ['zone.js'] },
  }),
  'Angular 19, zone.js': angular({
    lockfile: 'angular-19',
    options: { polyfills: ['zone.js'] },
  }),
  'Angular 20, NgModule, zone.js': angular({
    lockfile: 'angular-20',
    extraSources: 'angular-module',
    options: { polyfills: ['zone.js'] },
  }),
  'Angular 21': { ...angular({ lockfile: 'angular-21' }), isInCi: true },
  'Angular 22, server rendering': angular({
    lockfile: 'angular-22',
    nodeMajor: 24,
    extraSources: 'angular-server',
    options: { server: 'src/main.server.ts', outputMode: 'server', ssr: { entry: 'src/server.ts' } },
  }),
  'React 18 on Vite': react('react-18'),
  'React 19 on Vite': { ...react('react-19'), isInCi: true },
  'Next.js 16': {
    lockfile: 'next-16',
    setUp(cwd) {
      copySources(cwd, 'next');
      cpSync(join(ROOT, 'e2e/consumers/react/src/cart.jsx'), join(cwd, 'src/cart.jsx'));
    },
    removeOverlay: removeDebugOverlayFrom('app/page.jsx'),
    build: 'next build',
    output: '.next/static',
    server: 'next start --port 0 --hostname 127.0.0.1',
    file: 'cart.jsx',
  },
};
