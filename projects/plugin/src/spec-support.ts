import { runInThisContext } from 'node:vm';
import * as trueline from 'trueline';
import { transform } from './transform/transform';

// The parser ships as an ES module, which only Node's own `require` can load, and not Jest's.
const load = runInThisContext('process').getBuiltinModule('module').createRequire(__filename);
export const tools = { ...load('oxc-parser'), MagicString: load('magic-string').default };

export const edits = (code, job = {}) => transform(code, { file: 'src/app.ts', loggers: [], ...job }, () => tools);

export const rewrite = (code, job = {}) => edits(code, job)?.toString() ?? code;

export const LOG = "import { createLogger } from 'trueline'; const log = createLogger();\n";

/** Transforms and runs CommonJS code, in which `log` is a logger on a fresh hub. Returns the entries. */
export function entriesOf(body, job, options = {}) {
  const hub = trueline.createHub({ console: false, level: 'trace', sites: 'silent', ...options });
  const code = `const { hub, at, lazy } = require('trueline'); const log = hub.logger();\n${body}`;
  Function('require', rewrite(code, { file: 'src/app.js', ...job }))(() => ({ ...trueline, hub }));
  return hub.history.entries();
}
