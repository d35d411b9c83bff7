// The package as it ships.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { rollup } from 'rollup';
import { measureSizes } from '../../bench/size.mjs';
import { installLocked, installTarball, pack, scratch, writeFiles } from '../support/consumer.mjs';
import { libraryFile } from '../support/libraries.mjs';
import { mustRun, run } from '../support/node.mjs';
import { ROOT } from '../support/server.mjs';

const USE =
  "createLogger('Cart').info('added %s', 'tea'); console.log(hub.history.entries().map(formatMessage).join());";
const NAMES = '{ createLogger, formatMessage, hub }';

async function assertLogs(cwd) {
  writeFiles(cwd, {
    'use.mjs': `import ${NAMES} from 'trueline';\n${USE}`,
    'use.cjs': `const ${NAMES} = require('trueline');\n${USE}`,
  });
  for (const file of ['use.mjs', 'use.cjs']) {
    assert.match(
      (await mustRun(process.execPath, [file], { cwd })).stdout,
      RegExp(`\\[Cart] added tea \\(${file}:2\\)\\nadded tea\\n`),
    );
  }
}

test('the tarball, installed as the README says', async (t) => {
  const tarball = await pack(t);
  const cwd = scratch(t, { 'package.json': {} });
  // By the README's own command, which so must name the file that `npm pack` writes.
  const [command] = /^npm install \/path.*/m.exec(readFileSync('README.md', 'utf8'));
  await mustRun('sh', ['-c', command.replace('/path/to/trueline', dirname(tarball))], {
    cwd,
    env: { npm_config_audit: 'false' },
  });
  const dist = join(cwd, 'node_modules/trueline/dist');

  await t.test('brings no other package with it', () => {
    assert.deepEqual(
      readdirSync(join(cwd, 'node_modules')).filter((name) => name[0] !== '.'),
      ['trueline'],
    );
  });

  await t.test('logs and keeps history, from ESM and from CommonJS', () => assertLogs(cwd));

  await t.test('has one default hub for its ESM and CommonJS copies', async () => {
    const code =
      "require('trueline').createLogger().info('a'); import('trueline').then((esm) => console.log(esm.hub === require('trueline').hub, esm.hub.history.entries().length))";
    assert.match((await mustRun(process.execPath, ['--eval', code], { cwd })).stdout, /\ntrue 1\n$/);
  });

  await t.test('has source maps that lead to TypeScript, and marks its React entry as client code', () => {
    const own = [];
    for (const file of readdirSync(dist).filter((name) => /\.[cm]?js$/.test(name))) {
      const { sources, sourcesContent } = JSON.parse(readFileSync(join(dist, `${file}.map`), 'utf8'));
      assert.equal(sourcesContent.length, sources.length, file);
      own.push(...sources.filter((source) => !source.includes('node_modules')));
    }
    assert.ok(own.some((source) => source.endsWith('/log-method.ts')));
    assert.deepEqual(
      own.filter((source) => !/\.(tsx?|css)$/.test(source)),
      [],
    );
    for (const file of ['react.js', 'react.cjs'])
      assert.match(readFileSync(join(dist, file), 'utf8'), /^['"]use client['"];/);
  });

  await t.test(
    'installs beside old versions of its optional peers, and the plugin names the one to update',
    async (t) => {
      const cwd = scratch(t);
      await installLocked(cwd, 'old-peers');
      await installTarball(cwd, tarball);
      await assertLogs(cwd);
      const { stderr } = await run(process.execPath, ['--eval', "require('trueline/plugin').vite()"], { cwd });
      assert.match(stderr, /needs unplugin 3\.8 or later\. Run: npm install -D unplugin@latest/);
    },
  );

  await t.test('is clean for publint and are-the-types-wrong', async () => {
    assert.match((await mustRun(libraryFile('.bin/publint'), ['run', '--strict', tarball])).stdout, /All good/);
    assert.match((await mustRun(libraryFile('.bin/attw'), [tarball])).stdout, /No problems found/);
  });

  for (const environment of ['node', 'jsdom']) {
    await t.test(`works under a default jest set-up, with React and without Angular: ${environment}`, async () => {
      for (const name of ['react', 'react-dom', 'jest-environment-jsdom']) {
        if (!existsSync(join(cwd, 'node_modules', name)))
          symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name));
      }
      cpSync(join(ROOT, 'e2e/fixtures/user-test.cjs'), join(cwd, 'user.test.js'));
      const { stderr } = await mustRun(
        process.execPath,
        [join(ROOT, 'node_modules/jest/bin/jest.js'), `--env=${environment}`],
        { cwd },
      );
      assert.match(stderr, /Tests: +2 passed, 2 total/);
    });
  }
});

test("gives an app's Rollup nothing to warn of", async () => {
  const warnings = [];
  const input = readdirSync('dist').flatMap((file) =>
    /^(core|overlay|react|tools).*\.js$/.test(file) ? `dist/${file}` : [],
  );
  await rollup({
    input,
    external: ['trueline', 'trueline/overlay', 'react'],
    onwarn: (warning) => warnings.push(warning),
  });
  assert.deepEqual(
    warnings.filter(({ code }) => code === 'INVALID_ANNOTATION').map(({ id }) => id),
    [],
  );
});

test('stays within its size budgets', async () => {
  assert.deepEqual(
    (await measureSizes()).filter(({ bytes, budget }) => !(bytes > 0 && bytes <= budget)),
    [],
  );
});
