import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { bundle } from '../support/bundle.mjs';
import { scratch } from '../support/consumer.mjs';
import { E2E } from '../support/libraries.mjs';
import { mustRun, run, runModule } from '../support/node.mjs';
import { serve } from '../support/server.mjs';

const script = (code) => `import * as t from 'trueline'; const log = t.createLogger('Cart');\n${code}`;
const jsonLines = (output) =>
  output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('touches no browser global on import', async () => {
  const traps =
    "for (const name of ['window', 'document', 'location', 'localStorage', 'navigator', 'self']) Object.defineProperty(globalThis, name, { get: () => console.log(name) });";
  const { stdout, stderr } = await runModule(
    `${traps} for (const name of ['', '/overlay', '/testing']) await import('trueline' + name); console.log('done');`,
  );
  assert.deepEqual([stdout, stderr], ['done\n', '']);
});

test('prints readable lines with time, level and file:line, and obeys LOG', async () => {
  const { stdout, stderr } = await runModule(
    script("log.debug('no');\nlog.with({ id: 1 }).info('added %s', 'tea', { token: 1 });\nlog.error(Error('boom'));"),
    { env: { LOG: 'info' } },
  );
  assert.match(
    stdout,
    /^\d\d:\d\d:\d\d\.\d{3} INFO {2}\[Cart] added tea \{ token: \[Redacted] } id=1 \(\[eval1]:3\)\n$/,
  );
  assert.match(stderr, /ERROR \[Cart] Error: boom \(\[eval1]:4\)\n {2}\| at /);
});

test('colours a terminal only, and not under NO_COLOR', async () => {
  const command = `node --input-type=module --eval "import { createLogger } from 'trueline'; createLogger().info('a')"`;
  const inTerminal = (env) =>
    run('python3', ['-c', 'import pty, sys; pty.spawn(["sh", "-c", sys.argv[1]])', `${command} < /dev/null`], {
      env: { TERM: 'xterm', ...env },
      timeout: 30_000,
    });
  const outputs = [await inTerminal(), await inTerminal({ NO_COLOR: '1' }), await run('sh', ['-c', command])];
  assert.deepEqual(
    outputs.map(({ stdout }) => [stdout.includes('INFO'), stdout.includes('\x1b[32m')]),
    [
      [true, true],
      [true, false],
      [true, false],
    ],
  );
});

test('names the line of each call however LOG_FORMAT spells text', async () => {
  for (const format of ['', ' TEXT']) {
    const { stdout } = await runModule(script("log.info('a');"), { env: { LOG_FORMAT: format } });
    assert.match(stdout, /a \(.*:\d+\)/);
  }
});

test('prints one JSON line for each call, with arguments in any order', async () => {
  const code =
    "const cycle = { id: 1n }; cycle.self = cycle; log.with({ a: 1 }).error(cycle, 'failed\\n', Error('boom')); log.group('g'); log.table([1]); log.groupEnd();";
  for (const [setUp, env] of [['', { LOG_FORMAT: 'json' }], ["t.configure({ console: { format: 'json' } });"]]) {
    const { stdout, stderr } = await runModule(script(setUp + code), { env });
    const [first, ...rest] = jsonLines(stdout);
    assert.deepEqual(
      [first.level, first.fields, first.args[0].self, rest.length, stderr],
      ['error', { a: 1 }, '[Circular]', 2, ''],
    );
    assert.match(first.error.stack, /^Error: boom\n +at /);
  }
});

for (const format of ["'text'", "'json'", '(entry) => t.formatMessage(entry)']) {
  test(`lets no logged character forge a line or drive the terminal: ${format}`, async () => {
    const code = `t.configure({ console: { format: ${format} } }); const bad = '\\x1b[2J\\r\\u009b\\nFORGED';
      log.child(bad).with({ [bad]: bad }).info(bad, Error(bad)); log.table([{ [bad]: bad }]); log.table({ [bad]: 1 }, [bad]); log.count(bad); log.dir(bad);`;
    const { stdout, stderr } = await runModule(script(code));
    assert.match(stdout, /FORGED/);
    assert.doesNotMatch(stdout + stderr, /[^\P{Cc}\n]|^FORGED/mu);
  });
}

test("gives plain console calls the hub's output", async () => {
  const code = script(
    "t.captureConsole(); console.log('%d left', 2, { a: 1 }); console.count(); console.table([{ a: 1 }]); log.info('own'); log.table([1]); console.error(t.hub.history.entries().length);",
  );
  const json = await runModule(code, { env: { LOG_FORMAT: 'json' } });
  assert.deepEqual(
    jsonLines(json.stdout).map((line) => line.message),
    ['2 left { a: 1 }', 'default: 1', '[{ a: 1 }]', 'own', '[1]', '5'],
  );
  const { stdout, stderr } = await runModule(code);
  assert.match(stdout, /INFO {2}\[console] 2 left \{ a: 1 } \(\[eval1]:2\)\n[^]*\n│ 0 +│ 1 │\n/);
  assert.match(stderr, /\[console] 5 /);
});

test('records an uncaught error, and still lets Node exit with it', async () => {
  const { code, stdout } = await runModule(
    script(
      "t.captureErrors(); t.hub.addSink((entry) => console.log(t.formatMessage(entry))); Promise.reject(Error('late'));",
    ),
  );
  assert.deepEqual([code, stdout], [1, 'Unhandled rejection Error: late\n']);
});

for (const status of [200, 503]) {
  test(`ships the last batch on a normal exit, and does not hold the process (the server answers ${status})`, async (t) => {
    const bodies = [];
    const server = await serve({
      '/logs': async (request, response) => (bodies.push(await text(request)), response.writeHead(status).end()),
    });
    t.after(server.close);
    const { code, stderr } = await runModule(
      script(
        `t.configure({ console: false, sinks: [t.httpSink({ url: '${server.url}/logs', batch: { delay: 600000 } })] }); log.info('last');`,
      ),
    );
    assert.deepEqual([code, bodies.map((body) => JSON.parse(body).message)], [0, ['last']]);
    assert.match(stderr, status === 200 ? /^$/ : /1 entry could not be delivered/);
  });
}

test("works with Jasmine's spyOn", async () => {
  const { stdout } = await runModule(
    script(`import core from 'jasmine-core'; const { jasmine, describe, it, expect, spyOn } = core.boot?.() ? globalThis : core;
    describe('a', () => it('b', () => { spyOn(log, 'warn'); log.warn(1); expect(log.warn).toHaveBeenCalledWith(1); }));
    const { overallStatus } = await jasmine.getEnv().execute(); log.warn(2); console.log(overallStatus, t.hub.history.entries().map(t.formatMessage).join());`),
    { cwd: E2E },
  );
  assert.equal(stdout, 'passed 2\n');
});

test("names the source, from Node's own source maps, where a framework keeps Node from doing so", async (t) => {
  const code = "import { createLogger } from 'trueline';\n\n\n\ncreateLogger().error('failed', { err: Error('no') });";
  const files = await bundle(
    { code },
    {
      platform: 'node',
      banner: { js: "Error.prepareStackTrace = (error, frames) => [error, ...frames].join('\\n    at ');" },
    },
  );
  const cwd = scratch(t, { 'main.mjs': files['/main.js'], 'main.js.map': files['/main.js.map'] });
  const { stderr } = await mustRun(process.execPath, ['--enable-source-maps', 'main.mjs'], { cwd });
  assert.match(decodeURI(stderr), /\(<stdin>:5\)\n.*err: Error: no\n.*at \S*<stdin>:5:/);
});

for (const condition of ['edge-light', 'workerd', 'deno']) {
  test(`a bundle for ${condition} prints the entry, with no \`process\``, async () => {
    const code =
      "import { createLogger } from 'trueline'; createLogger('Edge').warn('login', { password: 'hunter2' });";
    const files = await bundle(
      { code },
      { platform: 'neutral', format: 'iife', conditions: [condition, 'worker', 'browser'] },
    );
    const printed = [];
    runInNewContext(files['/main.js'], { console: { warn: (...args) => printed.push(args) } });
    assert.match(`${printed}`, /^\S+ WARN {2}\[Edge] login { password: \[Redacted] }/);
  });
}
