import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { Server } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { transformSync } from 'esbuild';

/** What the running test has written to stdout and stderr. */
export const printed = { out: '', err: '' };

let root;
let listen;

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'trueline-cli-'));
  listen = jest.spyOn(Server.prototype, 'listen');
  jest.replaceProperty(process, 'env', { ...process.env, FORCE_COLOR: '0' });
  for (const stream of ['out', 'err']) {
    printed[stream] = '';
    jest.spyOn(process[`std${stream}`], 'write').mockImplementation((text) => {
      printed[stream] += text;
      return true;
    });
  }
});

afterEach(() => {
  // A command leaves its server running until the process ends.
  for (const server of listen.mock.contexts) server.close().closeAllConnections();
  rmSync(root, { recursive: true });
});

/** Writes files, given by their paths, into a new temporary folder. Returns the folder. */
export function folderWith(files) {
  const folder = mkdtempSync(join(root, 'files-'));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export const fileWith = (content, name = 'a.jsonl') => join(folderWith({ [name]: content }), name);

export function setStdin(...chunks) {
  jest.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from(chunks.map((chunk) => Buffer.from(chunk))));
}

export const line = (message, more = {}) =>
  `${JSON.stringify({ time: '2026-01-02T03:04:05Z', level: 'info', message, ...more })}\n`;

export const SOURCE = 'export function chargeCard() {\n\n\n  throw Error("declined");\n}';
export const SCRIPT_URL = 'https://shop.test/assets/main.js';

const { code, map } = transformSync(SOURCE, { minify: true, format: 'esm', sourcemap: true, sourcefile: 'pay.js' });
const column = code.indexOf('Error(') + 1;

/** The files of a minified build of `SOURCE`. */
export const BUILD = { 'assets/main.js': code, 'assets/main.js.map': map };

/** An error that was thrown and logged on line 4 of `SOURCE`, with its positions in the build. */
export const COMPILED_LINE = line('', {
  args: [{ $type: 'Error', name: 'Error', message: 'declined', stack: `r@${SCRIPT_URL}:1:${column}` }],
  site: { file: SCRIPT_URL, line: 1, column, function: 'r' },
});

/** An entry whose position cannot be in that build. */
export const MISFIT_LINE = line('misfit', { site: { file: SCRIPT_URL, line: 900, column: 1 } });
