// What the README's set-up adds to real production builds: the scripts that a visitor's browser loads, gzipped.
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { launchChromium } from '../e2e/support/browsers.mjs';
import { runIn } from '../e2e/support/consumer-apps.mjs';
import { installLocked, installTarball, pack, scratch, writeFiles } from '../e2e/support/consumer.mjs';
import { serveFolder, start } from '../e2e/support/start.mjs';
import { printFigure } from './report.mjs';

const LEVEL = "{ level: process.env.NODE_ENV === 'production' ? 'warn' : 'debug' }";
const TOOLS = "{ production: 'on-request' }";

const reactCart = (isUsed) => `'use client';
${isUsed ? "import { useConsole } from 'trueline/react';" : ''}
export default function Cart() {
  const log = ${isUsed ? "useConsole('Cart')" : 'console'};
  return <button onClick={() => log.info('added')}>Add</button>;
}`;

const REACT_SET_UP = `import { configure } from 'trueline';
import { installDebugTools } from 'trueline/tools';
configure(${LEVEL});
const { ready } = installDebugTools(${TOOLS});`;

const angularMain = (isUsed) => `import { Component, isDevMode } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
${isUsed ? "import { injectLogger, provideLogger, withDebugTools } from 'trueline/angular';" : ''}
@Component({ selector: 'app-root', template: '<button (click)="log.info(1)">Add</button>' })
class App {
  log = ${isUsed ? "injectLogger('Cart')" : 'console'};
}
const providers = ${isUsed ? `[provideLogger({ level: isDevMode() ? 'debug' : 'warn' }, withDebugTools(${TOOLS}))]` : '[] as never[]'};
bootstrapApplication(App, { providers });`;

const LEAN = { TRUELINE_HISTORY: 'false' };

/** `files` gets whether the app uses Trueline, and whether its build is lean. */
const APPS = {
  Vite: {
    lockfile: 'react-19',
    build: 'vite build',
    output: 'dist',
    files: (isUsed, isLean) => ({
      'index.html': '<main></main><script type="module" src="/main.jsx"></script>',
      'cart.jsx': reactCart(isUsed),
      'main.jsx': `import { createRoot } from 'react-dom/client';
        import Cart from './cart';
        ${isUsed ? REACT_SET_UP : 'const ready = Promise.resolve();'}
        ready.then(() => createRoot(document.querySelector('main')).render(<Cart />));`,
      'vite.config.mjs': `import react from '@vitejs/plugin-react';
        export default { plugins: [react()], define: ${JSON.stringify(isLean ? LEAN : {})} };`,
    }),
  },
  'Next.js': {
    lockfile: 'next-16',
    build: 'next build',
    server: 'next start --port 0 --hostname 127.0.0.1',
    files: (isUsed, isLean) => ({
      'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
      'app/page.jsx': reactCart(isUsed),
      'instrumentation-client.js': isUsed ? REACT_SET_UP : 'export {};',
      'next.config.mjs': `export default ${isLean ? '{ compiler: { define: { TRUELINE_HISTORY: false } } }' : '{}'};`,
    }),
  },
  'Angular CLI': {
    lockfile: 'angular-21',
    build: 'ng build',
    output: 'dist/browser',
    files(isUsed, isLean) {
      const define = isLean ? LEAN : {};
      const options = {
        browser: 'main.ts',
        index: 'index.html',
        tsConfig: 'tsconfig.json',
        outputPath: 'dist',
        define,
      };
      const build = { builder: '@angular/build:application', options };
      return {
        'index.html': '<!doctype html><html><head></head><body><app-root></app-root></body></html>',
        'main.ts': angularMain(isUsed),
        'angular.json': {
          version: 1,
          projects: { app: { projectType: 'application', root: '', architect: { build } } },
        },
        'tsconfig.json': {
          compilerOptions: { target: 'ES2022', module: 'preserve', experimentalDecorators: true, types: [] },
          files: ['main.ts'],
        },
      };
    },
  },
};

const cleanUps = [];
/** The test helpers hand their clean-up to a test's `after`. */
const owner = { after: (cleanUp) => cleanUps.push(cleanUp) };
const browser = await launchChromium();

async function bytesLoadedBy(url) {
  const page = await browser.newPage();
  const bodies = [];
  page.on('response', (response) => response.request().resourceType() === 'script' && bodies.push(response.body()));
  await page.goto(url, { waitUntil: 'networkidle' });
  await page.getByText('Add').waitFor();
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body, { level: 9 }).length);
  await page.close();
  return sizes.reduce((sum, size) => sum + size);
}

async function measure(app, cwd, isUsed, isLean) {
  writeFiles(cwd, app.files(isUsed, isLean));
  await runIn(cwd, app.build);
  const server = await (app.server ? start(owner, cwd, app.server) : serveFolder(owner, join(cwd, app.output)));
  return bytesLoadedBy(server.url);
}

try {
  const tarball = await pack(owner);
  for (const [name, app] of Object.entries(APPS)) {
    const cwd = scratch(owner);
    await installLocked(cwd, app.lockfile);
    await installTarball(cwd, tarball);
    const without = await measure(app, cwd, false, false);
    printFigure(`${name}, lean, bytes`, (await measure(app, cwd, true, true)) - without);
    printFigure(`${name}, with the history, bytes`, (await measure(app, cwd, true, false)) - without);
  }
} finally {
  await browser.close();
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
}
