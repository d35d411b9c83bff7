// What each use adds to an app's first chunk: esbuild, minified, then gzip at level 9.
import { gzipSync } from 'node:zlib';
import { JavaScriptTransformer } from '@angular/build/private';
import { build } from 'esbuild';
import { ROOT } from '../e2e/support/server.mjs';
import { compatLibraries } from '../e2e/support/libraries.mjs';
import { checkTarget, printFigure } from './report.mjs';

const gzipped = (file) => gzipSync(file.contents, { level: 9 }).length;

/** Links Angular's partly compiled code with the Angular CLI's own transformer. Only linked code can be tree-shaken. */
const linkAngular = {
  name: 'link-angular',
  setup(build) {
    const transformer = new JavaScriptTransformer({ sourcemap: false, advancedOptimizations: true }, 1);
    build.onLoad({ filter: /angular\.mjs$/ }, async ({ path }) => ({
      contents: await transformer.transformFile(path, false, false),
    }));
    build.onDispose(() => void transformer.close());
  },
};

/** The bytes of the entry chunk, and of the panel and the report's viewer, each with the chunks that it needs. */
async function measure(code, define) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: code, resolveDir: ROOT },
    absWorkingDir: ROOT,
    outdir: '.',
    bundle: true,
    minify: true,
    splitting: true,
    format: 'esm',
    metafile: true,
    write: false,
    external: ['react', 'react/*', '@angular/*', 'rxjs'],
    define: { ngDevMode: 'false', 'process.env.NODE_ENV': '"production"', ...define },
    tsconfigRaw: {},
    plugins: [linkAngular, compatLibraries],
  });
  const withStaticImports = (name) => [
    name,
    ...metafile.outputs[name].imports.flatMap(({ path, kind, external }) =>
      kind === 'import-statement' && !external ? withStaticImports(path) : [],
    ),
  ];
  const bytes = (names) =>
    outputFiles
      .filter((file) => names.some((name) => file.path.endsWith(name)))
      .reduce((sum, file) => sum + gzipped(file), 0);
  const first = withStaticImports('stdin.js');
  const lazyBytes = (part) => {
    const name = Object.keys(metafile.outputs).find((each) => each.includes(part));
    return name && bytes(withStaticImports(name).filter((each) => !first.includes(each)));
  };
  return {
    first: bytes(first),
    tools: lazyBytes('tools-start'),
    panel: lazyBytes('overlay-mount'),
    viewer: lazyBytes('overlay-viewer-code'),
    storedQueue: lazyBytes('core-stored-queue'),
  };
}

const REACT = "export { useConsole } from 'trueline/react';";
const ANGULAR = "export { injectLogger, provideLogger } from 'trueline/angular';";

const REACT_TOOLS = `${REACT} export { configure } from 'trueline'; export { installDebugTools } from 'trueline/tools';`;
const ANGULAR_TOOLS = `${ANGULAR} export { withDebugTools } from 'trueline/angular';`;
const CORE = "export { configure, createLogger } from 'trueline';";
const HTTP_SINK = `${CORE} export { httpSink } from 'trueline';`;
const LEAN = { TRUELINE_HISTORY: 'false' };

/** Returns `{ what, bytes, budget }` for each use. The benchmark and the tests fail above a budget, which only goes down. */
export async function measureSizes() {
  const react = await measure(REACT);
  const angular = await measure(ANGULAR);
  const reactLean = await measure(REACT_TOOLS, LEAN);
  const angularLean = await measure(ANGULAR_TOOLS, LEAN);
  const reactTools = await measure(REACT_TOOLS);
  const angularTools = await measure(ANGULAR_TOOLS);
  const reactOverlay = await measure(`${REACT} export { DebugOverlay } from 'trueline/react';`);
  const angularOverlay = await measure(`${ANGULAR} export { withOverlay } from 'trueline/angular';`);
  const core = await measure(CORE);
  const httpSink = await measure(HTTP_SINK);
  return [
    { what: 'React with the tools on request, lean', bytes: reactLean.first, budget: 11_000 },
    { what: 'Angular with the tools on request, lean', bytes: angularLean.first, budget: 12_000 },
    { what: 'React with the tools on request and the history', bytes: reactTools.first, budget: 23_000 },
    { what: 'Angular with the tools on request and the history', bytes: angularTools.first, budget: 26_000 },
    { what: 'the tools', bytes: reactLean.tools, budget: 40_000 },
    { what: 'React: the closed overlay, added', bytes: reactOverlay.first - react.first, budget: 4000 },
    { what: 'Angular: the closed overlay, added', bytes: angularOverlay.first - angular.first, budget: 4000 },
    { what: 'the panel', bytes: reactOverlay.panel, budget: 70_000 },
    { what: "a report's viewer", bytes: reactOverlay.viewer, budget: 80_000 },
    { what: 'httpSink, added', bytes: httpSink.first - core.first, budget: 8000 },
    { what: 'the stored queue', bytes: httpSink.storedQueue, budget: 2600 },
  ];
}

if (import.meta.filename === process.argv[1]) {
  for (const { what, bytes, budget } of await measureSizes()) checkTarget(`${what}, bytes`, bytes, budget);
  const compared = {
    'otlpSink, with the core': `${CORE} export { otlpSink } from 'trueline';`,
    'httpSink, with the core and three captures': `${HTTP_SINK} export { captureConsole, captureErrors, captureNetwork } from 'trueline';`,
    "Datadog's logs SDK": "export { datadogLogs } from '@datadog/browser-logs';",
  };
  for (const [what, code] of Object.entries(compared)) printFigure(`${what}, bytes`, (await measure(code)).first);
}
