// What the plugin adds to a Vite production build of 1,000 modules, of which a tenth log.
// `node bench/plugin.mjs [ROUNDS]`. Each build is a fresh process, so loading the plugin and its parser counts.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../e2e/support/server.mjs';
import { checkTarget, median, printFigure } from './report.mjs';

const MODULES = 1000;
const ROUNDS = Number(process.argv[2] ?? 15);

/** About 70 lines of TypeScript; one that logs makes nine calls. */
function moduleText(id, logs) {
  const call = (text) => (logs ? `this.log.${text};` : '');
  const store = (name) => `
export class ${name}${id} {
  ${logs ? `private readonly log = createLogger('${name}${id}');` : ''}
  private readonly items = new Map<string, Item>();

  add(item: Item): number {
    ${call("debug('STRIPPED %s', item.sku, { size: this.items.size })")}
    const known = this.items.get(item.sku);
    this.items.set(item.sku, { ...item, amount: item.amount + (known?.amount ?? ${id}) });
    ${call("info('added', item)")}
    return this.total();
  }

  total(): number {
    const sum = [...this.items.values()].reduce((all, { price, amount }) => all + price * amount, 0);
    if (sum > ${id * 100}) {
      ${call("warn('large order', sum)")}
      return Math.round(sum * 0.9);
    }
    return sum;
  }
}`;
  const names = ['Cart', 'Wishlist', 'Order'];
  return `${logs ? "import { createLogger } from 'trueline';" : ''}
interface Item { sku: string; price: number; amount: number }
${names.map(store).join('\n')}
export default [${names.map((name) => name + id)}];\n`;
}

function createApp(root) {
  const ids = [...Array(MODULES).keys()];
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(ROOT, join(root, 'node_modules/trueline'));
  for (const id of ids) writeFileSync(join(root, `m${id}.ts`), moduleText(id, id % 10 === 0));
  const imports = ids.map((id) => `import m${id} from './m${id}';\n`).join('');
  writeFileSync(join(root, 'main.ts'), `${imports}Object.assign(window, { all: [${ids.map((id) => `m${id}`)}] });`);
  writeFileSync(join(root, 'index.html'), '<script type="module" src="/main.ts"></script>');
  writeFileSync(join(root, 'without.mjs'), 'export default {};');
  // The least that any plugin on this parser can cost: it parses the files that log, and does nothing more.
  writeFileSync(
    join(root, 'parsing.mjs'),
    `import { parseSync } from '${import.meta.resolve('oxc-parser')}';
    const handler = (code, id) => void parseSync(id, code, { astType: 'js' }).program;
    export default { plugins: [{ name: 'parse', enforce: 'pre', transform: { filter: { id: /ts$/, code: /trueline/ }, handler } }] };`,
  );
  writeFileSync(
    join(root, 'with.mjs'),
    `import trueline from 'trueline/plugin';
    export default { plugins: [trueline.vite({ strip: { below: 'info' } })] };`,
  );
}

/** The milliseconds that `vite build` takes, from its start to its exit. */
function timeBuild(root, vite, config, flags) {
  const args = [join(ROOT, vite, 'bin/vite.js'), 'build', '-c', `${config}.mjs`, '-l', 'error', ...flags];
  const start = performance.now();
  execFileSync(process.execPath, [...args, '--configLoader', 'native'], { cwd: root, stdio: 'inherit' });
  const time = performance.now() - start;
  const assets = join(root, 'dist/assets');
  const code = readFileSync(
    join(
      assets,
      readdirSync(assets).find((file) => file.endsWith('.js')),
    ),
    'utf8',
  );
  if (code.includes('STRIPPED') === (config === 'with')) throw Error(`The build ${config} the plugin is wrong.`);
  return time;
}

const root = mkdtempSync(join(tmpdir(), 'trueline-bench-'));
try {
  createApp(root);
  for (const [name, vite, flags, rounds] of [
    ['Vite 8', 'node_modules/vite', [], ROUNDS],
    ['Vite 8 with source maps', 'node_modules/vite', ['--sourcemap'], ROUNDS],
    ['Vite 7', 'node_modules/@angular/build/node_modules/vite', [], Math.ceil(ROUNDS / 3)],
  ]) {
    const times = { without: [], with: [], parsing: [] };
    const configs = Object.keys(times);
    timeBuild(root, vite, 'with', flags);
    // The order rotates each round, so that a change in the machine's speed affects all configurations alike.
    for (let round = 0; round < rounds; round++, configs.push(configs.shift()))
      for (const config of configs) times[config].push(timeBuild(root, vite, config, flags));
    const added = (config) => median(times[config].map((time, at) => (time / times.without[at] - 1) * 100));
    const [without, withPlugin] = [times.without, times.with].map((each) => median(each).toFixed());
    console.log(
      `${name}: ${without} ms without, ${withPlugin} ms with; parsing alone adds ${added('parsing').toFixed(1)}%`,
    );
    // Vite 8 builds in native code, so the same 0.2 s is a larger share there.
    const report = name.startsWith('Vite 8') ? printFigure : checkTarget;
    report(`${name}, % added`, added('with'), 10);
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
