import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { has, same } from './support/expect';
import { runModule } from './support/node';

const LOG_JSON = "createHub({ console: { format: 'json' } }).logger('Cart').info('added tea');";

// Their bundlers set `browser` too, and the browser's build ignores that format.
for (const runtime of ['edge-light', 'workerd', 'deno', 'bun', 'fastly', 'netlify', 'edge-routine']) {
  test(`the export condition ${runtime} gets the server's output`, () => {
    const code = `import { createHub } from 'trueline'; ${LOG_JSON}`;
    const args = ['--conditions=browser', `--conditions=${runtime}`, '--input-type=module', '--eval', code];
    const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    has(JSON.parse(stdout), { context: 'Cart', message: 'added tea' });
  });
}

test('trueline/first leaves the console of a server alone', () => {
  const { stdout } = runModule(`const before = [console, console.warn];
    await import('trueline/first');
    console.log('%s', console === before[0] && console.warn === before[1]);`);
  same(stdout.trim(), 'true');
});
