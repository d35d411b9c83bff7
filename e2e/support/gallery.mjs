import { text } from 'node:stream/consumers';
import { bundle } from './bundle.mjs';
import { pageWith } from './server.mjs';

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

const sendJson = (response, status, body) =>
  response
    .writeHead(status, { 'content-type': 'application/json', 'x-request-id': 'req-77' })
    .end(JSON.stringify(body));

export const GALLERY_BODY = '<main><h1>Gallery</h1></main><script type="module" src="/main.js"></script>';

/** Routes for the gallery's page and its API. Each order that the page posts is added to `orders`. */
export async function galleryRoutes(options, orders = []) {
  return {
    ...(await bundle('e2e/fixtures/gallery.js', { splitting: true, ...options })),
    '/': pageWith(GALLERY_BODY),
    '/api/products': (_, response) => sendJson(response, 200, [{ sku: 'tea', price: 2.5 }]),
    '/api/search': (_, response) => sendJson(response, 200, []),
    async '/api/orders'(request, response) {
      orders.push({ method: request.method, url: request.url, headers: request.headers, body: await text(request) });
      sendJson(response, 422, {
        error: 'Invalid order',
        problems: [{ field: 'items.0.count', message: 'must be at least 1' }],
      });
    },
    '/api/drop': (request) => request.socket.destroy(),
    '/api/hang': () => {},
  };
}
