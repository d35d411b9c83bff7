import { LOG, rewrite } from '../spec-support';

const IMPORTS = `import { createLogger, createLogger as make, createHub, hub } from 'trueline';
import * as all from 'trueline';
import { useConsole, useHub } from 'trueline/react';
import { injectLogger, Logger, LOG_HUB } from 'trueline/angular';
import * as ng from 'trueline/angular';
import { inject, Inject, Input, Optional } from '@angular/core';
import { other, Other } from 'elsewhere';
`;

const stripped = (code, job = {}) => rewrite(code, { strip: { below: 'info' }, ...job });

it.each([
  "const log = createLogger('a'); log.debug('X')",
  "make().debug('X')",
  "all.createLogger().debug('X')",
  "all.hub.logger().debug('X')",
  "hub.logger('a').child('b').with({}).debug('X')",
  "const own = createHub(); own.logger().debug('X')",
  "function C() { const log = useConsole(); return () => log.debug('X') }",
  "useHub().logger().debug('X')",
  "const { debug, trace: deep } = useConsole(); debug('X'); deep('X')",
  "const { debug } = createLogger(); const again = debug; again('X')",
  "function early() { log.debug('X') } export const log = createLogger()",
  "let log; function start() { log ??= createLogger(); log = log.child('a') } log['debug']('X')",
  "let log = null; log = createLogger(); log?.debug('X')",
  "const log = (other ? createLogger('a') : createLogger('b')) as Logger; log!.debug('X')",
  "inject(Logger).debug('X')",
  "inject(LOG_HUB).logger().debug('X')",
  "class A { a() { this.log.debug('X') } private readonly log = injectLogger('A') }",
  "class A { #log = inject(Logger); #http = this.#log.child('http'); a = () => this.#http.debug('X') }",
  "class A { log: Logger; constructor() { this.log = createLogger() } a() { this.log.debug('X') } }",
  "class A { constructor(private log: Logger) { log.debug('X') } a() { this.log.debug('X') } }",
  "class A { constructor(@Optional() private log?: ng.Logger) {} a() { this.log?.debug('X') } }",
  "class A { constructor(log: Logger) { this.log = log.child('a') } a() { this.log.debug('X') } }",
  "class A { static log = createLogger(); static { this.log.debug('X') } a() { A.log.debug('X') } }",
  "class A { log = createLogger(); a() { const { log } = this, self = this; log.debug('X'); self.log.debug('X') } }",
  "const { createLogger: late } = await import('trueline'); late().debug('X')",
  "require('trueline').createLogger().debug('X')",
  "const log = createLogger(); { const log = other; } log.debug('X')",
])('recognises the logger in: %s', (code) => {
  expect(stripped(IMPORTS + code)).not.toContain("'X'");
});

it.each([
  "other.debug('X')",
  "log.debug('X')",
  "const log = other(); log.debug('X')",
  "const log = createLogger(); function f(log) { log.debug('X') }",
  "const log = createLogger(); function f({ a: [log = other] }) { log.debug('X') }",
  "const log = createLogger(); function f() { log.debug('X'); if (other) { var log = other } }",
  "const log = createLogger(); { log.debug('X'); function log() {} }",
  "const log = createLogger(); (function log() { log.debug('X') })",
  "const log = createLogger(); try {} catch (log) { log.debug('X') }",
  "const log = createLogger(); for (const log of other) log.debug('X')",
  "const log = createLogger(); switch (other) { case 1: let log = other; default: log.debug('X') }",
  "const log = createLogger(); namespace N { const log = other; log.debug('X') }",
  "let log = createLogger(); function swap() { log = other } log.debug('X')",
  "let log = createLogger(); ({ log } = other); log.debug('X')",
  "let log = createLogger(); for (log of other); log.debug('X')",
  "let a = createLogger(), b; b = a; a = b; a = other; b.debug('X')",
  "var a = b, b = a; a.debug('X')",
  "const log = other ?? createLogger(); log.debug('X')",
  "const { log = createLogger() } = other; log.debug('X')",
  "function f(createLogger) { createLogger().debug('X') }",
  "inject(Other).debug('X')",
  "other(Logger).debug('X')",
  "createLogger().context.debug('X')",
  "createLogger().constructor('X')",
  "hub.decorate(($delegate: Logger) => ({ warn: () => $delegate.debug('X') }))",
  "class A { log = createLogger(); a() { return function () { this.log.debug('X') } } }",
  "class A { log = createLogger(); a() { return { b() { this.log.debug('X') } } } }",
  "class A { log = createLogger(); static a() { this.log.debug('X') } }",
  "class A { log = createLogger(); a() { class B { b() { this.log.debug('X') } } } }",
  "class A { log = createLogger(); use(log) { this.log = log } a() { this.log.debug('X') } }",
  "class A { log = createLogger(); a() { const self = this; self.log = other; this.log.debug('X') } }",
  "class A { @Input() log = createLogger(); a() { this.log.debug('X') } }",
  "class A { log; a() { (this.log ?? createLogger()).debug('X') } }",
  "class A { constructor(private log: Other) {} a() { this.log.debug('X') } }",
  "class A { constructor(@Inject(Other) private log: Logger) {} a() { this.log.debug('X') } }",
  "console.debug('X')",
])('leaves alone: %s', (code) => {
  expect(stripped(IMPORTS + code, { sites: true, labels: true })).toBe(IMPORTS + code);
});

it("leaves alone another package's createLogger, and whatever stands in a with block", () => {
  const foreign = "import 'trueline'; import { createLogger } from 'trueline-like'; createLogger().debug('X')";
  expect(stripped(foreign)).toBe(foreign);
  const script = "const log = require('trueline').createLogger(); with (other) log.debug('X'); log.debug('Y')";
  expect(stripped(script, { file: 'a.js' })).toBe(script.replace("log.debug('Y')", 'void (0)'));
});

describe('the loggers option', () => {
  const loggers = ['log', 'this.$log', 'app.logger', 'getLog()'];

  it.each([
    "import { log } from './log'; log.child('a').debug('X')",
    "log.debug('X')",
    "class A extends B { a() { this.$log.debug('X') } }",
    "app.logger.debug('X')",
    "function f() { const mine = getLog('f'); mine.debug('X') }",
  ])('recognises: %s', (code) => expect(stripped(code, { loggers })).not.toContain("'X'"));

  it.each(["items.map((log) => log.debug('X'))", "other.log.debug('X')", "getLog.debug('X')"])(
    'leaves alone: %s',
    (code) => expect(stripped(code, { loggers })).toBe(code),
  );
});

describe('strip.console', () => {
  const job = { strip: { below: 'warn', console: true }, sites: true, labels: true };

  it.each(["console.log('X')", "window.console.table('X')", "const { info } = globalThis.console; info('X')"])(
    'removes: %s',
    (code) => expect(rewrite(code, job)).not.toContain("'X'"),
  );

  it.each([
    'console.warn(a); console.error(b); console.assert(c); console.profile(d)',
    "function f(console) { console.log('X') }",
    "import console from 'fancy'; console.log('X')",
    "const window = other; window.console.log('X')",
    "other.console.log('X')",
    'items.forEach(console.log)',
  ])('leaves alone: %s', (code) => expect(rewrite(code, job)).toBe(code));
});

it('does not take exponential time on a chain of aliases that branches at each step', () => {
  const aliases = Array.from({ length: 80 }, (_, at) => `const a${at + 1} = x ? a${at} : a${at};`).join('');
  expect(stripped(`${LOG}const a0 = log; ${aliases} a80.debug('X')`)).not.toContain("'X'");
});
