// With Cache Components, Next.js fails a prerender that reads the clock or draws a random number. It also rejects a
// fetch that is still running when the prerender ends. A look at a page's `searchParams` makes its route dynamic.
// Logging must cause none of these.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { runIn } from './consumer-apps.mjs';
import { writeFiles } from './consumer.mjs';
import { serve } from './server.mjs';
import { eventually } from './session.mjs';
import { start } from './start.mjs';

/** An app that is set up as docs/react.md advises, and ships its logs to `url`. */
const filesFor = (url) => ({
  'next.config.mjs': 'export default { cacheComponents: true, agentRules: false };',
  'logging.js': "import { configure } from 'trueline'; configure({ level: 'info' });",
  'instrumentation.js': `import { httpSink, hub } from 'trueline';
    import './logging';
    export const register = () => void hub.addSink(httpSink({ url: '${url}', batch: { delay: 200 } }));`,
  'app/layout.jsx': `import '../logging';
    export default function Layout({ children }) { return <html lang="en"><body>{children}</body></html>; }`,
  'app/page.jsx': `import { createLogger } from 'trueline';
    import { Cart } from './cart';
    export default function Page(props) { createLogger('Page').info('rendered', props); return <Cart />; }`,
  'app/cart.jsx': `'use client';
    import { useConsole } from 'trueline/react';
    export function Cart() { const log = useConsole('Cart'); log.debug('chatter'); log.info('rendered'); return null; }`,
  'app/stale/route.js': `import { revalidatePath } from 'next/cache';
    export function POST() { revalidatePath('/'); return new Response('done'); }`,
});

/** Replaces the app in `cwd`, which has Next.js installed. */
export async function assertHarmlessInPrerender(t, cwd, setUp) {
  const entries = [];
  const backend = await serve({
    async '/logs'(request, response) {
      entries.push(
        ...(await text(request))
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line)),
      );
      response.writeHead(204).end();
    },
  });
  t.after(() => backend.close());
  for (const folder of ['app', '.next']) rmSync(join(cwd, folder), { recursive: true });
  writeFiles(cwd, filesFor(`${backend.url}/logs`));

  const { stdout } = await runIn(cwd, setUp.build);
  assert.match(stdout, /INFO {2}\[Page] rendered[^]*INFO {2}\[Cart] rendered[^]*○ \/\s/);
  assert.doesNotMatch(stdout, /chatter/);

  const server = await start(t, cwd, setUp.server);
  const before = Date.now();
  await fetch(`${server.url}/stale`, { method: 'POST' });
  assert.equal((await fetch(server.url)).status, 200);
  await eventually(() => [...new Set(entries.map(({ context }) => context))], ['Page', 'Cart'], 30_000);
  for (const { time } of entries) assert.ok(new Date(time) >= before && new Date(time) <= Date.now());
}
