/* eslint-disable @typescript-eslint/no-require-imports -- `require` is what is under test. */
import nodeTest = require('node:test');
import core = require('trueline');
import plugin = require('trueline/plugin');
import testing = require('trueline/testing');
import expect = require('./support/expect');

nodeTest.test('require gives a working package, with its types', () => {
  const hub = testing.createTestHub();
  hub.logger('Cart').info(
    'added %s',
    core.lazy(() => 'tea'),
  );
  expect.same(hub.logged().map(core.formatMessage), ['added tea']);
  expect.contains(plugin.esbuild().name, 'trueline');
});

nodeTest.test('require and import share the default hub', async () => {
  const imported = await import('trueline');
  core.configure({ console: false });
  core.createLogger().info('required');
  expect.same(imported.hub.history.entries().map(imported.formatMessage), ['required']);
});
