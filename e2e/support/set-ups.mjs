// One small app, set up for each common build tool. Each message that it logs contains its own file and line.
import { ROOT } from './server.mjs';

/** Joins `lines` into a file's text. Replaces each `HERE` with that file and line, and each `VERSION` with `version`. */
export const sourceOf = (file, lines, version = 1) =>
  lines
    .flat()
    .map((text, at) => text.replaceAll('HERE', `${file.split('/').at(-1)}:${at + 1}`).replaceAll('VERSION', version))
    .join('\n');

const NATIVE_AND_OUR_CALL = "console.log('native HERE'); log.info('ours HERE');";

/** Lines that shift the code, so that a compiled line number never equals the original one by chance. */
const padding = (version) => [
  ...Array(7 * version).fill('// A comment.'),
  ...Array.from({ length: version }, (_, at) => `globalThis['kept${at}'] = ${at};`),
];

const plainCart = (version) => [
  "import { createLogger } from 'trueline';",
  ...padding(version),
  "const log = createLogger('Cart');",
  'export function addToCart() {',
  `  ${NATIVE_AND_OUR_CALL}`,
  '}',
  "document.querySelector('button').textContent = 'Add VERSION';",
  "document.querySelector('button').onclick = addToCart;",
  // webpack's minifier inlines a function that is used once, and the source map then has no positions for it.
  'globalThis.addToCart = addToCart;',
  'import.meta.hot?.accept();',
  'if (import.meta.webpackHot) import.meta.webpackHot.accept();',
];

const PLAIN_MAIN = "import { installOverlay } from 'trueline/overlay';\nimport './cart';\ninstallOverlay();";

const vite = {
  files: {
    'index.html': '<!doctype html><button></button><script type="module" src="/src/main.ts"></script>',
    'src/main.ts': PLAIN_MAIN,
  },
  edited: 'src/cart.ts',
  lines: plainCart,
  develop: `node ${ROOT}node_modules/vite/bin/vite.js --port 0 --host 127.0.0.1`,
  build: `node ${ROOT}node_modules/vite/bin/vite.js build --sourcemap`,
  output: 'dist',
};

const webpack = (devtool, expected) => ({
  files: {
    'public/index.html': '<!doctype html><button></button><script src="/main.js"></script>',
    'src/main.js': PLAIN_MAIN,
    // Without this file, webpack finds the repository's tsconfig.json, which resolves `trueline` to the sources.
    'tsconfig.json': {},
    'run.cjs': `const webpack = require('webpack');
      const mode = process.argv[2];
      const output = { path: __dirname + '/public' };
      const compiler = webpack({ mode, devtool: '${devtool}', entry: './src/main.js', output, performance: false });
      if (mode === 'production') compiler.run((error, stats) => process.exit(error || stats.hasErrors() ? 1 : 0));
      else new (require('webpack-dev-server'))({ host: '127.0.0.1', port: 0, static: { watch: false } }, compiler).start();`,
  },
  edited: 'src/cart.js',
  lines: plainCart,
  develop: 'node run.cjs development',
  build: devtool === 'source-map' && 'node run.cjs production',
  output: 'public',
  ...expected,
});

const NG = `node ${ROOT}node_modules/@angular/cli/bin/ng.js`;

const angular = {
  files: {
    'angular.json': {
      version: 1,
      cli: { cache: { environment: 'all' } },
      projects: {
        app: {
          projectType: 'application',
          root: '',
          architect: {
            build: {
              builder: '@angular/build:application',
              options: {
                browser: 'src/main.ts',
                index: 'src/index.html',
                tsConfig: 'tsconfig.json',
                outputPath: 'dist',
                outputHashing: 'all',
                sourceMap: true,
              },
              configurations: { development: { optimization: false, outputHashing: 'none' } },
            },
            serve: { builder: '@angular/build:dev-server', options: { buildTarget: 'app:build:development' } },
          },
        },
      },
    },
    'tsconfig.json': {
      compilerOptions: {
        target: 'ES2022',
        module: 'preserve',
        experimentalDecorators: true,
        skipLibCheck: true,
        types: [],
      },
      include: ['src'],
    },
    'src/index.html': '<!doctype html><html><head></head><body><app-root></app-root></body></html>',
    'src/main.ts': sourceOf('main.ts', [
      "import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';",
      "import { Component, inject } from '@angular/core';",
      "import { bootstrapApplication } from '@angular/platform-browser';",
      "import { injectLogger, provideLogger, withOverlay } from 'trueline/angular';",
      "import { logInterceptor } from 'trueline/angular/http';",
      "import { App } from './app';",
      'const http = provideHttpClient(withInterceptors([logInterceptor({ expected: [404] })]));',
      'void bootstrapApplication(App, { providers: [provideLogger(withOverlay()), http] });',
    ]),
    'src/app.ts': sourceOf('app.ts', [
      "import { HttpClient } from '@angular/common/http';",
      "import { Component, inject } from '@angular/core';",
      "import { injectLogger } from 'trueline/angular';",
      ...padding(1),
      "@Component({ selector: 'app-root', templateUrl: './app.html' })",
      'export class App {',
      "  log = injectLogger('Cart');",
      '  console = console;',
      '  http = inject(HttpClient);',
      '  addToCart() {',
      '    const { log } = this;',
      `    ${NATIVE_AND_OUR_CALL}`,
      "    this.http.get('/stock?HERE').subscribe({ error() {} });",
      '  }',
      '}',
    ]),
  },
  edited: 'src/app.html',
  lines: (version) => [
    ...Array(4 * version).fill('<p></p>'),
    `<button (click)="addToCart(); ${NATIVE_AND_OUR_CALL}">Add VERSION</button>`,
  ],
  develop: `${NG} serve --port 0 --host 127.0.0.1`,
  build: `${NG} build`,
  output: 'dist/browser',
  rowsForClick: 3,
  pairsForClick: 2,
};

const next = (flag, expected) => ({
  lockfile: 'next-16',
  files: {
    'next.config.mjs':
      "export default { productionBrowserSourceMaps: true, allowedDevOrigins: ['127.0.0.1'], devIndicators: false, agentRules: false };",
    'app/layout.jsx':
      'export default function Layout({ children }) { return <html lang="en"><body>{children}</body></html>; }',
    'app/page.jsx': sourceOf('page.jsx', [
      "import { DebugOverlay } from 'trueline/react';",
      "import { Cart } from './cart';",
      'export default function Page() {',
      '  return <><Cart /><DebugOverlay /></>;',
      '}',
    ]),
    'app/server/page.jsx': sourceOf('page.jsx', [
      "import { createLogger } from 'trueline';",
      "import { Fail } from './fail';",
      ...padding(1),
      "const log = createLogger('Page');",
      "export const dynamic = 'force-dynamic';",
      'export default function Page() {',
      `  ${NATIVE_AND_OUR_CALL}`,
      '  return <Fail />;',
      '}',
    ]),
    'app/server/fail.jsx': sourceOf('fail.jsx', [
      "'use client';",
      "import { useConsole } from 'trueline/react';",
      ...padding(1),
      'export function Fail() {',
      "  const log = useConsole('Cart');",
      '  function fail() {',
      "    log.error('100% of %s failed at HERE', 'orders');",
      '  }',
      '  function failWithError() {',
      "    const error = Error('made at HERE');",
      "    log.error('failed', error);",
      '  }',
      '  return <><button onClick={fail}>Message</button><button onClick={failWithError}>Thrown</button></>;',
      '}',
    ]),
    'app/edge/route.js': sourceOf('route.js', [
      "import { createLogger } from 'trueline';",
      "export const runtime = 'edge';",
      'export function GET() {',
      "  createLogger('Edge').warn('login', { password: 'hunter2' });",
      "  return new Response('done');",
      '}',
    ]),
  },
  edited: 'app/cart.jsx',
  lines: (version) => [
    "'use client';",
    "import { useEffect, useState } from 'react';",
    "import { useConsole } from 'trueline/react';",
    ...padding(version),
    'export function Cart() {',
    "  const log = useConsole('Cart');",
    '  const [isHydrated, setHydrated] = useState();',
    '  useEffect(() => setHydrated(true), []);',
    '  function addToCart() {',
    `    ${NATIVE_AND_OUR_CALL}`,
    '  }',
    "  return <button onClick={addToCart}>{isHydrated && 'Add VERSION'}</button>;",
    '}',
  ],
  develop: `next dev ${flag} --port 0 --hostname 127.0.0.1`,
  build: `next build ${flag}`,
  server: 'next start --port 0 --hostname 127.0.0.1',
  isNext: true,
  ...expected,
});

/** The rows from before a hot update and from after it, when the panel is first opened after both. */
const AFTER_AN_UPDATE = ['before an update', 'after an update'];

/**
 * `marked` lists the stages in which the overlay cannot find a row's original line, and must mark the row with `~`.
 * In every other stage it must show the original line. `npm test` runs the set-ups that have `isInCi`.
 */
export const SET_UPS = {
  Vite: { ...vite, marked: ['before an update'], isInCi: true },
  'webpack, eval': webpack('eval', { marked: ['development', ...AFTER_AN_UPDATE] }),
  'webpack, eval-source-map': webpack('eval-source-map', { isInCi: true }),
  'webpack, source-map': webpack('source-map', { marked: ['before an update'] }),
  'Angular CLI': { ...angular, marked: AFTER_AN_UPDATE, isInCi: true },
  'Next.js, Turbopack': next('--turbopack', { marked: AFTER_AN_UPDATE, isInCi: true }),
  'Next.js, webpack': next('--webpack'),
};
