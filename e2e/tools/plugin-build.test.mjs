import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import trueline from 'trueline/plugin';
import { buildWith, BUNDLER_NAMES } from '../fixtures/plugin/bundlers.mjs';
import { createProject, lineOf, PAGE, until } from '../fixtures/plugin/project.mjs';
import { launchChromium } from '../support/browsers.mjs';
import { writeFiles } from '../support/consumer.mjs';
import { libraryFile } from '../support/libraries.mjs';
import { mustRun } from '../support/node.mjs';
import { ROOT, serve } from '../support/server.mjs';

const OPTIONS = { strip: { below: 'info', console: true }, labels: true, loggers: ['shared'] };

const root = createProject();
const browser = await launchChromium();
after(() => browser.close());

let builds = 0;

async function build(name, job) {
  const out = join(root, `out-${builds++}`);
  const warnings = await buildWith(name, { root, out, ...job });
  return { out, warnings, code: readFileSync(join(out, 'main.js'), 'utf8') };
}

/** Gives each console message with the source that DevTools links it to, from that column on. */
async function run(out) {
  const map = new TraceMap(readFileSync(join(out, 'main.js.map'), 'utf8'));
  const server = await serve({ '/': PAGE }, out);
  const page = await browser.newPage();
  const messages = [];
  page.on('pageerror', (error) => messages.push({ text: `FAILED ${error.stack}` }));
  page.on('console', (message) => {
    const { lineNumber, columnNumber } = message.location();
    const { source, line, column } = originalPositionFor(map, { line: lineNumber + 1, column: columnNumber });
    const file = /src\/\w+\.ts$/.exec(source)?.[0];
    const code = file && readFileSync(join(root, file), 'utf8').split('\n')[line - 1].slice(column);
    messages.push({ text: message.text(), file, line, code });
  });
  try {
    await page.goto(server.url);
    await until(() => messages.at(-1)?.text ?? '', /^(DONE|FAILED) /);
  } finally {
    await page.close();
    server.close();
  }
  assert.match(messages.at(-1).text, /^DONE/);
  return { messages, result: JSON.parse(messages.pop().text.slice('DONE '.length)) };
}

for (const name of BUNDLER_NAMES) {
  describe(`a production build with ${name}`, () => {
    let built, messages, result;
    before(async () => {
      built = await build(name, { options: OPTIONS });
      ({ messages, result } = await run(built.out));
    });

    test('loses the stripped strings, and keeps what the app does', () => {
      assert.deepEqual(built.warnings, []);
      assert.doesNotMatch(built.code, /GONE/);
      const { after, count, shadowed, registered } = result;
      assert.deepEqual([after, count, shadowed, registered], [[null, null], 1, 'shadowed', true]);
    });

    test('has no trace of the terminal', () => {
      assert.doesNotMatch(built.code, /terminal|trueline:(hello|entries)|127\.0\.0\.1|x-ndjson/);
    });

    test('records original sites and labels', () => {
      const site = (text) => result.entries.find((entry) => entry.text === text)?.site;
      const line = lineOf('src/cart.ts', "'added %s'");
      assert.deepEqual(site("added tea { 'amount * 2': 6 }"), {
        file: 'src/cart.ts',
        line,
        column: 14,
        function: 'Cart.add',
      });
      assert.deepEqual(site('listed'), { file: 'src/main.ts', line: lineOf('src/main.ts', "'listed'"), column: 8 });
      assert.equal(site("{ 'count < 10': true }").line, lineOf('src/main.ts', "'grouped'"));
    });

    test("links each message to its caller's line and column", () => {
      for (const [text, file, code] of [
        ['same line', 'src/main.ts', "warn('same line')"],
        ['listed', 'src/main.ts', "info('listed')"],
        ['added', 'src/cart.ts', "info('added %s'"],
        ['declined', 'src/cart.ts', "error('declined"],
        ['grouped', 'src/main.ts', "info('grouped'"],
        ['count < 10', 'src/main.ts', "info('grouped'"],
      ]) {
        const found = messages.find((message) => message.text.includes(text));
        // Some minifiers map a whole call to its start, and others map the method's name.
        const linked = found.code.replace(/^(\w+\.)*/, '').slice(0, code.length);
        assert.deepEqual([found.file, found.line, linked], [file, lineOf(file, code), code]);
      }
      // The control: a wrapper takes the link from its caller.
      assert.equal(messages.find(({ text }) => text === 'control').line, lineOf('src/main.ts', 'console.info(text)'));
    });
  });
}

test('without strip, the strings are all there', async () => {
  assert.equal((await build('esbuild', { options: {} })).code.match(/GONE/g).length, 4);
});

test('an excluded file stays as it is', async () => {
  const { code } = await build('esbuild', { options: { ...OPTIONS, exclude: [/node_modules/, /cart/] } });
  assert.equal(code.match(/GONE/g).length, 1);
});

test('a development build that does not watch keeps its calls, and gets no terminal', async () => {
  const { code } = await build('rspack', { options: OPTIONS, extra: { mode: 'development' } });
  assert.match(code, /GONE from a listed logger/);
  assert.doesNotMatch(code, /trueline-terminal|127\.0\.0\.1/);
});

test('a CommonJS file stays one', async () => {
  const source = `'use strict';
    const { createLogger, hub } = require('trueline');
    hub.configure({ console: false });
    createLogger().info('a');
    module.exports = process.stdout.write(JSON.stringify(hub.history.entries()[0].site));`;
  writeFileSync(join(root, 'src/old.js'), source);
  const { out } = await build('webpack', { options: {}, entry: 'src/old.js', extra: { target: 'node' } });
  const printed = execFileSync(process.execPath, [join(out, 'main.js')]);
  assert.deepEqual(JSON.parse(printed), { file: 'src/old.js', line: 4, column: 20 });
});

test("esbuild's own choice of loader holds", async () => {
  const source = "import { createLogger } from 'trueline'; createLogger().debug('GONE'); console.warn(<b />);";
  writeFileSync(join(root, 'src/view.js'), source);
  const { code } = await build('esbuild', {
    options: OPTIONS,
    entry: 'src/view.js',
    extra: { loader: { '.js': 'jsx' } },
  });
  assert.match(code, /createElement\("b"/);
  assert.doesNotMatch(code, /GONE/);
});

test('a file that cannot be parsed is left to the bundler, with a warning', async () => {
  writeFileSync(join(root, 'src/odd.js'), 'trueline\ndebug ::: prose');
  const extra = { loader: { '.js': 'text' } };
  const { warnings } = await build('esbuild', { options: OPTIONS, entry: 'src/odd.js', extra });
  assert.match(warnings.join(), /trueline skipped src\/odd\.js: .* on line 2\./);
});

test('a file that was compiled as it loaded gets a warning instead of wrong sites, and is still stripped', async () => {
  const shifter = { name: 'shifter', load: (id) => (id.endsWith('cart.ts') ? `\n\n${readFileSync(id)}` : null) };
  const { code, warnings } = await build('rollup', { options: OPTIONS, extra: [shifter] });
  assert.match(warnings.join(), /cannot add call sites to files such as src\/cart\.ts/);
  assert.deepEqual(code.match(/"src\/\w+\.ts"|GONE/g), ['"src/main.ts"']);
});

test('require gives the plugin, which checks its options at once', () => {
  const required = createRequire(import.meta.url)('trueline/plugin');
  assert.equal(typeof required.webpack().apply, 'function');
  assert.throws(() => required.webpack({ strip: { below: 'error' } }), /Use one of debug, info, warn/);
});

for (const isListed of [false, true]) {
  test(`Vite's workers are stripped and get sites once, when the app lists the plugin for them too: ${isListed}`, async () => {
    const { build } = await import('vite');
    writeFiles(root, {
      'src/job.ts':
        "import { createLogger } from 'trueline'; const log = createLogger();\nlog.debug('GONE'); log.warn('kept');",
      'src/spawn.ts': "new Worker(new URL('./job.ts', import.meta.url), { type: 'module' });",
    });
    const plugins = () => [trueline.vite(OPTIONS)];
    const { output } = await build({
      root,
      configFile: false,
      logLevel: 'error',
      plugins: plugins(),
      worker: isListed ? { plugins } : {},
      build: { write: false, rollupOptions: { input: join(root, 'src/spawn.ts') } },
    });
    const { source } = output.find(({ fileName }) => fileName.includes('job'));
    assert.deepEqual(
      `${source}`.match(/src\/job\.ts|GONE|kept(?=["`])/g).filter((text) => text !== 'kept'),
      ['src/job.ts'],
    );
  });
}

test('under Vitest, calls stay as they are written', async () => {
  writeFiles(root, {
    'vitest.config.mjs': `import trueline from '${join(ROOT, 'dist/plugin.js')}';
      export default { plugins: [trueline.vite()], test: { globals: true } };`,
    'spy.test.ts': `import { createLogger } from 'trueline';
      test('spy', () => {
        const log = createLogger();
        const warn = vi.spyOn(log, 'warn');
        log.warn('low');
        expect(warn.mock.calls).toEqual([['low']]);
      });`,
  });
  const { stdout } = await mustRun(libraryFile('.bin/vitest'), ['run', '--no-color', '--root', root]);
  assert.match(stdout, /Tests +1 passed/);
});

test("under Vitest, also with jsdom, a console spy gets Node's line", async () => {
  writeFiles(root, {
    'vitest.config.mjs': "export default { test: { globals: true, environment: 'jsdom' } };",
    'spy.test.ts': `import { createLogger } from 'trueline';
      test('spy', () => {
        const warn = vi.spyOn(console, 'warn');
        createLogger('Cart').warn('added %s', 'tea', { id: 7 });
        expect(warn.mock.calls).toEqual([[expect.stringContaining('WARN  [Cart] added tea { id: 7 } (')]]);
      });`,
  });
  const { stdout } = await mustRun(libraryFile('.bin/vitest'), ['run', '--no-color', '--root', root]);
  assert.match(stdout, /Tests +1 passed/);
});
