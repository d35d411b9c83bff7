// What has to keep working: the stored formats and the manual.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { formatMessage, fromJsonLine, toJsonLine } from 'trueline';
import { writeFiles } from '../support/consumer.mjs';
import { mustRun } from '../support/node.mjs';
import { overlayOf, showOverlay } from '../support/overlay.mjs';
import { eventually, useChromium } from '../support/session.mjs';

const open = useChromium();
const read = (path) => readFileSync(path, 'utf8');
const filesIn = (folder, pattern, options) =>
  readdirSync(folder, options).flatMap((name) => (pattern.test(name) ? `${folder}/${name}` : []));
const PAGES = ['README.md', 'CONTRIBUTING.md', ...filesIn('docs', /\.md$/), ...filesIn('docs/contributing', /\.md$/)];

test('JSON Lines of version 1 open whole', () => {
  const lines = read('e2e/formats/v1.jsonl').trim().split('\n');
  assert.equal(lines.length, 6);
  for (const line of lines) {
    assert.equal(formatMessage(fromJsonLine(line)), JSON.parse(line).message);
    assert.deepEqual(JSON.parse(toJsonLine(fromJsonLine(line))), JSON.parse(line));
  }
});

test('localStorage of version 1 opens whole', async (t) => {
  const { page } = await open(t);
  await page.evaluate(
    (stored) => {
      Object.assign(localStorage, stored);
      app.installOverlay({ persist: true });
    },
    JSON.parse(read('e2e/formats/v1.local-storage.json')),
  );
  const { rows, filter, press } = overlayOf(page);
  assert.deepEqual(await page.locator('#launcher').boundingBox(), { x: 298, y: 338, width: 44, height: 44 });
  await press('Open logs');
  await eventually(async () => (await rows()).join('|'), /^Page load · .*\|2 left\|This page load$/);
  assert.deepEqual(
    [
      await filter.inputValue(),
      await page.locator('.panel.left.dark').boundingBox(),
      await page.evaluate(() => app.hub.levels.get('Cart')),
    ],
    ['-noise', { x: 0, y: 0, width: 768, height: 720 }, 'error'],
  );
  await press('Filter help and saved filters');
  await page.getByRole('button', { name: 'Forget status:>=400' }).waitFor();
});

test('saved scripts of version 1 give saved rows their lines', async (t) => {
  const { served, stored } = JSON.parse(read('e2e/formats/v1.saved-scripts.json'));
  const { page, server } = await open(t, { routes: served });
  await page.evaluate(
    (json) => {
      Object.assign(localStorage, JSON.parse(json));
      app.installOverlay({ persist: true }).open();
    },
    JSON.stringify(stored).replaceAll('http://shop.test', server.url),
  );
  await eventually(() => page.locator('.site').allInnerTexts(), ['cart.ts:5']);
});

test('a report of version 1 opens whole, in the panel and in the CLI', async (t) => {
  const file = 'e2e/formats/v1.report.html';
  const { page } = await open(t);
  const { rows, press } = await showOverlay(page);
  await press('More');
  await page.locator('input[type=file]').setInputFiles(file);
  await eventually(
    async () => (await rows()).slice(1),
    ['Error: crash </script>', 'This page load', 'POST /api/orders 422 12 ms'],
  );
  assert.match(
    await page.locator('.facts').textContent(),
    /\/cart\?token=\[Redacted] · 360 × 740 at 1x · Europe\/Oslo/,
  );
  const { stdout } = await mustRun(process.execPath, ['dist/cli.js', 'search', 'level:error', '--json', file]);
  assert.equal(stdout.trim().split('\n').length, 2);
});

test('saved pages of version 1 give saved rows their tabs and URLs', async (t) => {
  const { page } = await open(t);
  await page.evaluate(
    ({ local, session }) => {
      Object.assign(localStorage, local);
      Object.assign(sessionStorage, session);
      app.installOverlay({ persist: true });
    },
    JSON.parse(read('e2e/formats/v1.saved-pages.json')),
  );
  await eventually(
    async () => (await overlayOf(page).rows()).join('|'),
    /^This tab · shop\.test\/cart.*\|Error: crash.*\|This page load$/,
  );
});

test("a tester's request of version 1 starts the debug tools", async (t) => {
  const { page } = await open(t);
  await page.evaluate(
    async (stored) => {
      Object.assign(sessionStorage, stored);
      const { installDebugTools } = await import('/dist/tools.js');
      installDebugTools({ production: 'on-request' });
    },
    JSON.parse(read('e2e/formats/v1.tools-request.json')),
  );
  await page.locator('#launcher[data-recording]').waitFor();
});

/** The text of each `@example` in a source file, without the stars of its comment. */
const exampleTagsIn = (file) =>
  [...read(file).matchAll(/\* @example([^]*?)\*\//g)].map(([, text]) => text.replace(/^ *\* ?/gm, ''));

/** The blocks of TypeScript in a text, each with a file name that tells where it is from. */
const codeIn = (text, source) =>
  [...text.matchAll(/^```(tsx?)\n([^]*?)^```/gm)].map(([, ending, code], at) => [
    `${source.replace(/\W/g, '-')}-${at + 1}.${ending}`,
    code,
  ]);

function examplesInComments(file) {
  const tags = exampleTagsIn(file);
  const examples = codeIn(tags.join('\n'), file);
  assert.ok(examples.length >= tags.length, `Each @example in ${file} needs a block of ts or tsx.`);
  return examples;
}

test('the examples in the manual and in the doc comments compile against the built package', async () => {
  const folder = 'e2e/.cache/examples';
  const inManual = PAGES.flatMap((page) => codeIn(read(page), page));
  const inComments = filesIn('projects', /\.tsx?$/, { recursive: true }).flatMap(examplesInComments);
  assert.ok(inManual.length > 20 && inComments.length > 20);
  rmSync(folder, { recursive: true, force: true });
  writeFiles(folder, {
    ...Object.fromEntries([...inManual, ...inComments]),
    // What the examples leave to the reader.
    'given.d.ts':
      'declare function expensive(): number; declare function send(value: unknown): void; declare function token(): Promise<string>;',
    'tsconfig.json': { extends: '../../../tsconfig.json', compilerOptions: { paths: {} }, include: ['.'], exclude: [] },
  });
  await mustRun('npx', ['tsc', '--project', folder]);
});

test("the manual's links lead somewhere", () => {
  function anchorsOf(page) {
    const slugs = [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
    // GitHub numbers the headings that repeat an earlier one.
    return slugs.map((slug, at) => {
      const repeats = slugs.slice(0, at).filter((earlier) => earlier === slug).length;
      return repeats ? `${slug}-${repeats}` : slug;
    });
  }
  const broken = [...PAGES, ...filesIn('docs/api', /\.md$/)].flatMap((page) =>
    [...read(page).matchAll(/(?:]\(|<img src=")(?!https?:)([\w./-]*)(?:#([\w-]+))?[)"]/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
      },
    ),
  );
  assert.deepEqual(broken, []);
});
