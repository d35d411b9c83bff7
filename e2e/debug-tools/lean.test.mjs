// A build that defines TRUELINE_HISTORY as false, with the debug tools off.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runPage } from '../support/browsers.mjs';
import { bundle } from '../support/bundle.mjs';
import { run } from '../support/node.mjs';
import { pageWith, ROOT, serve } from '../support/server.mjs';

const LEAN = { TRUELINE_HISTORY: 'false' };

/** Runs `code` in Chromium. Returns each console message as its text and the line of the bundle that it links to. */
async function runInPage(t, code, define) {
  const files = await bundle({ code: `${code}\nconsole.log('DONE 0');` }, { define });
  const server = await serve({ ...files, '/': pageWith('<script type="module" src="/main.js"></script>') });
  t.after(server.close);
  const { messages } = await runPage('chromium', server.url);
  const lines = files['/main.js'].split('\n');
  return messages.map(({ text, line }) => ({ text, source: lines[line - 1].trim() }));
}

test('loggers, levels, decorators and keepLine print the same text from the same lines', async (t) => {
  const code = `
    import { configure, createLogger, hub, keepLine, lazy } from 'trueline';
    configure({ level: 'info,Db:error' });
    const log = createLogger('Cart', { id: 1 });
    log.debug('off');
    createLogger('Db').warn('off');
    log.info('%s of %d', 'tea', 2, lazy(() => 'lazy'));
    log.group('group');
    log.child('Pay').count('tries');
    log.groupEnd();
    log.assert(false, 'assertion');
    hub.decorate(($delegate) => ({ warn: (...args) => $delegate.error('decorated', ...args) }));
    log.warn('warning');
    const helper = keepLine((text) => log.info(text));
    helper('kept');
    hub.setLevels('debug');
    log.debug('now on');`;
  const lean = await runInPage(t, code, LEAN);
  assert.deepEqual(lean, await runInPage(t, code));
  assert.deepEqual(
    lean.map(({ source }) => /(\w+)\([^(]*(\(\(\) .*)?$/.exec(source)[1]),
    ['info', 'group', 'count', 'groupEnd', 'assert', 'warn', 'helper', 'debug'],
  );
});

const NEEDS_ENTRIES = {
  'a sink': 'configure({ sinks: [() => console.log("sunk")] }); hub.addSink(() => console.log("sunk"));',
  'the history': 'hub.history.entries(); hub.history.subscribe(() => {});',
  'console.format': 'configure({ console: { format: () => "formatted" } }); configure({ level: "info" });',
  'trueline/first': "import 'trueline/first';",
  captureErrors: 'captureErrors(); captureErrors();',
};

for (const [feature, code] of Object.entries(NEEDS_ENTRIES)) {
  test(`${feature} warns once with the constant's name, and logging goes on`, async (t) => {
    const imports = "import { captureErrors, configure, createLogger, hub } from 'trueline';";
    const messages = await runInPage(t, `${imports} ${code} createLogger().warn('printed'); await hub.flush();`, LEAN);
    assert.deepEqual(
      messages.map(({ text }) => text),
      [`trueline: ${feature} gets no entries, because this build defines TRUELINE_HISTORY as false.`, 'printed'],
    );
  });
}

test('a report leaves out the note, which cannot be redacted', async (t) => {
  const code = `
    import { createReport } from 'trueline/overlay';
    const report = await createReport({ note: 'password=hunter2' });
    console.log(/{"trueline":"page".*/.exec(await report.text())[0]);`;
  const messages = await runInPage(t, code, LEAN);
  const header = messages.find(({ text }) => text.startsWith('{'));
  assert.equal(JSON.parse(header.text).note, undefined);
});

test("a server's bundle keeps the recorder, and so stays redacted", async () => {
  const code = `
    import '@angular/compiler';
    import { Component } from '@angular/core';
    import { FormControl } from '@angular/forms';
    import { bootstrapApplication } from '@angular/platform-browser';
    import { provideServerRendering, renderApplication } from '@angular/platform-server';
    import { injectLogger, provideLogger, withDebugTools } from 'trueline/angular';
    class Page {
      constructor() {
        injectLogger('Page').info('login', { password: 'hunter2' }, new FormControl('tea'));
      }
    }
    const providers = [provideServerRendering(), provideLogger(withDebugTools({ production: 'on' }))];
    const App = Component({ selector: 'main', template: '' })(Page);
    await renderApplication((context) => bootstrapApplication(App, { providers }, context), { document: '<main></main>' });`;
  const files = await bundle({ code }, { platform: 'node', external: ['@angular/*'], define: LEAN });
  // It is written inside the repository, so that it finds Angular.
  const file = join(ROOT, '.cache/lean-server.mjs');
  writeFileSync(file, files['/main.js']);
  const { stdout, stderr } = await run(process.execPath, [file]);
  assert.match(stdout + stderr, /login.*\[Redacted].*FormControl.*tea/s);
  assert.doesNotMatch(stdout + stderr, /hunter2|TRUELINE_HISTORY/);
});
