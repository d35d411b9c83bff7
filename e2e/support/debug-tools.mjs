import { bundle } from './bundle.mjs';
import { pageWith } from './server.mjs';

const bundles = new Map();

/** Bundles a fixture of e2e/fixtures/debug-tools as a `development`, `production` or `lean` build, once. */
function buildOnce(file, build) {
  const define = { 'process.env.NODE_ENV': build === 'development' ? '"development"' : '"production"' };
  if (build === 'lean') define.TRUELINE_HISTORY = 'false';
  const key = `${file} ${build}`;
  if (!bundles.has(key)) bundles.set(key, bundle(`e2e/fixtures/debug-tools/${file}`, { splitting: true, define }));
  return bundles.get(key);
}

const refuseOrder = (_request, response) =>
  response.writeHead(422, { 'content-type': 'application/json' }).end('{"reason":"sold out"}');

/** The routes that serve a fixture with this `setUp`. `toolsChunk` is the path of the debug tools' chunk. */
export async function routesFor(file, build, setUp) {
  const files = await buildOnce(file, build);
  const script = `globalThis.setUp = ${JSON.stringify(setUp)};`;
  const page = pageWith(`<main></main><script>${script}</script><script type="module" src="/main.js"></script>`);
  const toolsChunk = Object.keys(files).find((path) => /(tools-start|start-tools)-\w+\.js$/.test(path));
  return { routes: { ...files, '/': page, '/api/orders': refuseOrder }, toolsChunk };
}

/** Returns the list that gets the text of each console message of the page from now on, without the browser's own. */
export function watchConsole(page) {
  const texts = [];
  page.on('console', (message) => message.args().length && texts.push(message.text()));
  return texts;
}

/**
 * The first line of each message in the history, without the details of requests, the tester's steps or `roundTrip`.
 * They are sorted, because a request's entry waits for its body.
 */
export const recorded = (page) =>
  page.evaluate(() => {
    const entries = app.hub.history.entries();
    const logged = app.messages().filter((text, at) => entries[at].context !== 'steps' && !text.startsWith('GET / '));
    return logged.map((text) => text.split(/ \((?:headers in )?\d+ ms|\n/)[0]).sort();
  });

export const storedKeys = (page) => page.evaluate(() => [...Object.keys(localStorage), ...Object.keys(sessionStorage)]);
